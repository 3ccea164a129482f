// What each column of a table holds. Its faults are kept, since they matter only if a project uses it.
import type { ColumnKind } from '#shared/dataset.ts'
import { LIMITS } from '#shared/limits.ts'
import { InputError } from '#shared/problems.ts'
import { looksNumeric, truthOf, type Table } from './table.ts'

/** What programs write for no value. Among other texts, these are classes like any other. */
const NO_VALUE = /^(|#?n\/?a|nan|null|none|\?|-+|\.)$/i
/** A number with a unit's sign or with thousands marked, which must be refused rather than taken for a class. */
const DRESSED_NUMBER = /^[-+\u2212(]?[$€£¥]?\s*-?\d[\d.,'’_\s]*[%$€£¥)]?$/
const DATE = /^(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])(\d\d?|\p{L}{3})\3\d{2,4}|\d\d?:\d\d)(?!\d)/u
const INDEX_NAME = /^(#|id|idx|index|nr|no\.|row|row.?(id|no\.?|num|number|names?)|unnamed: 0|.*[ _.-]id)$/i

export interface TableColumn {
  /** Unique in its table. */
  name: string
  /** As the header has it. */
  title: string
  kind: ColumnKind
  /** For numbers, an index or truths. NaN where a cell holds none. */
  values: Float64Array
  /** The first cell that should hold a number and holds something else. */
  fault?: { row: number; cause: string }
  /** Its different texts, and for each row the place of its own, or NaN. Absent if there are too many. */
  classes?: { names: string[]; places: Float64Array }
}

/** On one line, and without what cannot be seen, so that texts that look alike are alike. */
export const asName = (text: string): string =>
  text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize()

function namesOf({ header, width }: Table): string[] {
  const titles = Array.from({ length: width }, (_, at) => asName(header?.[at] ?? '') || `column ${at + 1}`)
  const groups = Map.groupBy(titles, (title) => title)
  return titles.map((title, at) => (groups.get(title)?.length === 1 ? title : `${title} (column ${at + 1})`))
}

function kindOf(cells: readonly string[]): ColumnKind {
  // One number is enough, so that stray texts, however many, cannot make a column of numbers drop out.
  if (cells.some(looksNumeric)) return 'numbers'
  const filled = cells.filter((cell) => !NO_VALUE.test(cell))
  if (filled.length === 0) return 'empty'
  if (filled.every((cell) => truthOf(cell) !== undefined)) return 'truths'
  if (filled.every((cell) => DATE.test(cell))) return 'dates'
  return filled.some((cell) => DRESSED_NUMBER.test(cell) || cell.startsWith('=')) ? 'numbers' : 'texts'
}

function causeOf(cell: string, { message }: InputError): string {
  if (cell.startsWith('='))
    return 'this formula has no saved result. Open the file in a spreadsheet program, and save it again.'
  if (DATE.test(cell)) return `"${cell.slice(0, 40)}" is a date or a time, not a number.`
  return DRESSED_NUMBER.test(cell) && !looksNumeric(cell)
    ? `${message} Write it with no unit, and no mark for thousands.`
    : message
}

function numbersOf(table: Table, cells: readonly string[]): Pick<TableColumn, 'values' | 'fault'> {
  const values = new Float64Array(cells.length).fill(NaN)
  let row = 0
  try {
    for (; row < cells.length; row++) {
      if (NO_VALUE.test(cells[row])) continue
      values[row] = table.number(cells[row])
      if (!Number.isFinite(values[row])) throw new InputError(`${cells[row].slice(0, 40)} is too large.`)
    }
    return { values }
  } catch (error) {
    if (error instanceof InputError) return { values, fault: { row, cause: causeOf(cells[row], error) } }
    throw error
  }
}

function classesOf(cells: readonly string[], isMissing: (cell: string) => boolean): TableColumn['classes'] {
  const found = new Map<string, number>()
  const places = new Float64Array(cells.length)
  for (let row = 0; row < cells.length; row++) {
    const cell = asName(cells[row])
    if (!found.has(cell) && !isMissing(cell)) found.set(cell, found.size)
    if (found.size > LIMITS.classes) return undefined
    places[row] = found.get(cell) ?? NaN
  }
  return { names: [...found.keys()], places }
}

/** A column that merely counts may be a real input, such as a time, so its name must agree. */
function isIndex(title: string | undefined, values: Float64Array): boolean {
  if (title === undefined || !(title === '' || INDEX_NAME.test(title) || /\p{Ll}I[dD]$/u.test(title)))
    return false
  return values.every(Number.isInteger) && new Set(values).size === values.length
}

export function columnsOf(table: Table): TableColumn[] {
  return namesOf(table).map((name, at): TableColumn => {
    const title = table.header?.[at]
    const cells = table.rows.map((row) => row.cells[at] ?? '')
    const kind = kindOf(cells)
    const { values, fault } =
      kind === 'numbers'
        ? numbersOf(table, cells)
        : { values: Float64Array.from(kind === 'truths' ? cells : [], (cell) => truthOf(cell) ?? NaN) }
    return {
      ...{ name, title: title ?? '', values, fault },
      kind: kind === 'numbers' && !fault && isIndex(title, values) ? 'index' : kind,
      classes: classesOf(cells, (cell) => (kind === 'texts' ? cell === '' : NO_VALUE.test(cell))),
    }
  })
}
