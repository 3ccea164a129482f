// Rows of data as CSV or JSON, a piece of text at a time.
import Papa from 'papaparse'
import { toJson } from '#shared/json.ts'

/** Null, like NaN, is a missing value. */
export type Cell = string | number | null | undefined

export interface Records<Item> {
  items: Iterable<Item>
  header: string[]
  cellsOf(item: Item): Cell[]
  objectOf(item: Item): unknown
}

/** A spreadsheet would run a text that starts so. It gets an apostrophe; a number never does. */
const FORMULA = /^\s*[=+\-@]|^[\t\r]/

function csvLine(cells: Cell[]): string {
  const known = cells.map((cell) => (Number.isNaN(cell) ? null : cell))
  return `${Papa.unparse([known], { escapeFormulae: FORMULA })}\r\n`
}

export const RECORD_FORMATS = {
  *'.csv'<Item>({ items, header, cellsOf }: Records<Item>): Iterable<string> {
    yield csvLine(header)
    for (const item of items) yield csvLine(cellsOf(item))
  },
  *'.json'<Item>({ items, objectOf }: Records<Item>): Iterable<string> {
    let separator = ''
    yield '['
    for (const item of items) {
      yield `${separator}\n${toJson(objectOf(item))}`
      separator = ','
    }
    yield '\n]\n'
  },
}
