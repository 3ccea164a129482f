// What the window shows of a table.
import { parseTable, placeOf } from '#formats/parsedTable.ts'
import type { TablePreview, TableSource } from '#shared/dataset.ts'

export function previewTable(source: TableSource): TablePreview {
  const table = parseTable(source)
  const { sheets, sheet, hasHeader, lines, firstRows } = table
  const columns = table.columns.map((column, at) => ({
    name: column.name,
    kind: column.kind,
    cells: firstRows.map((cells) => cells[at] ?? ''),
    classCount: column.classes?.names.length,
    fault: column.fault && `${placeOf(table, column, column.fault.row)} ${column.fault.cause}`,
  }))
  return { sheets, sheet, hasHeader, rowCount: lines.length, columns }
}
