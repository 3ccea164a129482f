// What the window shows of a table.
import { columnNamed } from '#formats/tables/dataset.ts'
import { parseTable, placeOf } from '#formats/tables/parsedTable.ts'
import type { TablePreview, TableSource } from '#shared/dataset.ts'

export function previewTable(source: TableSource): TablePreview {
  const table = parseTable(source)
  const { sheets, sheet, codePage, warning, hasHeader, lines, firstRows } = table
  const columns = table.columns.map((column, at) => ({
    name: column.name,
    kind: column.kind,
    cells: firstRows.map((cells) => cells[at] ?? ''),
    classCount: column.classes?.names.length,
    fault: column.fault && `${placeOf(table, column, column.fault.row)} ${column.fault.cause}`,
  }))
  return { sheets, sheet, codePage, warning, hasHeader, rowCount: lines.length, columns }
}

/** As the table spells it, if it has such a column. */
export const columnName = (source: TableSource, name: string): string | undefined =>
  columnNamed(parseTable(source), name)?.name
