// A table's columns, kept until its file changes: the editor asks for them at every key press.
import type { TableSource } from '#shared/dataset.ts'
import { InputError } from '#shared/problems.ts'
import { Memo } from '../memo.ts'
import { columnsOf, type TableColumn } from './tableColumns.ts'
import { readTableFile, type TableFile } from './tableFile.ts'
import { stampOf } from '../textFile.ts'
import { columnLetters } from './workbook.ts'

const ROWS_SHOWN = 8

export interface ParsedTable extends Omit<TableFile, 'table'> {
  /** The file, with its sheet. */
  label: string
  hasHeader: boolean
  columns: readonly TableColumn[]
  /** Where each row is in the file. */
  lines: Int32Array
  firstRows: string[][]
  /** The columns left of a workbook's table that hold nothing. */
  margin: number
}

function parse(source: TableSource): ParsedTable {
  const { table, ...workbook } = readTableFile(source)
  const { file: label, rows, header, margin } = table
  if (rows.length === 0) throw new InputError(`${label} has no rows below its header.`)
  const { cells } = rows[rows.length - 1]
  const first = cells.findIndex(Boolean)
  // A word such as "average" that other rows have too is a class.
  if (rows.filter((row) => row.cells[first] === cells[first]).length === 1) table.refuseTotals()
  return {
    ...{ ...workbook, label, margin },
    hasHeader: header !== undefined,
    columns: columnsOf(table),
    lines: Int32Array.from(rows, ({ line }) => line),
    firstRows: rows.slice(0, ROWS_SHOWN).map((row) => row.cells.map((cell) => cell.slice(0, 60))),
  }
}

const tables = new Memo<ParsedTable>()

export function parseTable({ file, sheet, header, encoding }: TableSource): ParsedTable {
  const stamp = stampOf(file)
  const work = (): ParsedTable => parse({ file, sheet, header, encoding })
  // A name that is half typed is no file, and must not push the real one out.
  return stamp === '' ? work() : tables.get([file, sheet, header, encoding, stamp], work)
}

export function placeOf(
  { label, sheet, lines, columns, margin }: ParsedTable,
  column: TableColumn,
  row: number,
): string {
  const letters = sheet === undefined ? '' : columnLetters(margin + columns.indexOf(column))
  return `${label}:${letters}${lines[row]}: in "${column.name}",`
}
