// Rows of data as CSV or JSON, a piece of text at a time.
import { CSV_START, csvLine, type Cell } from '#shared/csv.ts'
import { toJson } from '#shared/json.ts'

export interface Records<Item> {
  items: Iterable<Item>
  header: string[]
  cellsOf(item: Item): Cell[]
  objectOf(item: Item): unknown
}

export const RECORD_FORMATS = {
  *'.csv'<Item>({ items, header, cellsOf }: Records<Item>): Iterable<string> {
    yield CSV_START + csvLine(header)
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
