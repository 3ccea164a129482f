import Papa from 'papaparse'
import { LIMITS } from '#shared/limits.ts'
import { InputError } from '#shared/problems.ts'
import { checkTableSize } from './tableSize.ts'

const DELIMITERS = ['\t', ';', ',', '|']
/** How much of a text its delimiter is told from. */
const PREVIEW_LENGTH = 4_000_000
const HEADER_ADVICE = ' A table has one row of names; a title above it must be a single cell.'
const PLAIN_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i
const COMMA_NUMBER = /^[+-]?\d*,\d+(e[+-]?\d+)?$/i
/** Reads as a decimal in one country, and as thousands in the next. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/

export interface Row {
  /** In the file, from 1. */
  line: number
  cells: string[]
}

const TRUTHS = new Map(Object.entries({ true: 1, yes: 1, false: 0, no: 0 }))

const tidy = (cell: string): string => cell.replaceAll('\u2212', '-')
export const looksNumeric = (cell: string): boolean =>
  PLAIN_NUMBER.test(cell) || PLAIN_NUMBER.test(tidy(cell)) || COMMA_NUMBER.test(tidy(cell))
export const truthOf = (cell: string): number | undefined => TRUTHS.get(cell.toLowerCase())
const filledWidth = (cells: string[]): number => cells.findLastIndex((cell) => cell !== '') + 1

/** Delimited text as people and spreadsheets save it. Cells are trimmed; blank rows, comments and titles are passed over. */
export class Table {
  readonly file: string
  /** Absent if the first row already holds numbers. */
  readonly header: string[] | undefined
  readonly headerLine: number
  readonly rows: Row[]
  readonly width: number
  /** The empty columns left of a sheet's table, which its rows leave out. */
  readonly margin: number = 0
  /** Which mark this table's unambiguous numbers have; undefined if none has any, or they disagree. */
  private readonly decimalMark: '.' | ',' | undefined
  private readonly isSheet: boolean

  /** `content` is a text, or a sheet's rows. */
  constructor(file: string, content: string | Row[], hasHeader?: boolean) {
    this.file = file
    this.isSheet = typeof content !== 'string'
    const { rows, delimiter } = typeof content === 'string' ? split(file, content) : { rows: content }
    if (rows.length === 0) throw new InputError(`${file} is empty.`)
    // Rows above the first that spans most of the table, and holds no number, are its title.
    const widest = rows.reduce((most, { cells }) => Math.max(most, filledWidth(cells)), 0)
    checkTableSize(file, rows.length, widest)
    const isTitle = ({ cells }: Row): boolean =>
      widest > 1 && cells.filter(Boolean).length === 1 && !cells.some(looksNumeric)
    const body = rows.slice(
      Math.max(
        0,
        rows.findIndex((row) => !isTitle(row)),
      ),
    )
    if (!delimiter)
      this.margin = body.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), widest)
    if (this.margin > 0) for (const { cells } of body) cells.splice(0, this.margin)
    const top = body[0].cells.slice(0, filledWidth(body[0].cells))
    const holdsData = top.some(looksNumeric) || top.every((cell) => truthOf(cell) !== undefined)
    this.header = (hasHeader ?? !holdsData) ? top : undefined
    // NumPy writes its header as a comment.
    if (this.header) this.header[0] = this.header[0].replace(/^#\s+/, '')
    this.headerLine = body[0].line
    this.rows = body.slice(this.header ? 1 : 0)
    this.width = this.header?.length ?? filledWidth(body[0].cells)
    for (const { line, cells } of this.rows) {
      if (filledWidth(cells) > this.width)
        throw new InputError(
          `${file}:${line}: this row has ${filledWidth(cells)} cells, but the first has ${this.width}.${line === this.rows[0].line ? HEADER_ADVICE : ''}`,
        )
    }

    const isCounting =
      hasHeader === undefined &&
      this.width > 1 &&
      body[0].cells.every((cell, column) => cell === String(column))
    if (isCounting && this.rows.some(({ cells }) => cells.some((cell) => /\d[.,]\d/.test(cell)))) {
      throw new InputError(
        `${file}:${body[0].line}: this row could be data, or the columns' numbers. Give the table a header of names.`,
      )
    }

    this.decimalMark = delimiter ? decimalMarkOf(this.rows, delimiter) : '.'
  }

  /** For tables whose first column could not really hold such a word. */
  refuseTotals(): void {
    const last = this.rows.at(-1)
    if (last && /^(grand )?(totals?|sum|mean|average):?$/i.test(last.cells.find(Boolean) ?? '')) {
      throw new InputError(
        `${this.file}:${last.line}: this looks like a row of totals, not of data. Remove it.`,
      )
    }
  }

  isNumeric(column: number): boolean {
    return this.rows.some(({ cells }) => looksNumeric(cells[column] ?? ''))
  }

  /** Throws an `InputError`, which does not name the place, unless the cell is one number beyond doubt. */
  number(cell = ''): number {
    if (this.decimalMark === '.' && PLAIN_NUMBER.test(cell)) return Number(cell)
    if (!looksNumeric(cell))
      throw new InputError(cell === '' ? 'the cell is empty.' : `"${cell.slice(0, 40)}" is not a number.`)
    const mark = /[.,]/.exec(cell)?.[0]
    // A sheet's own numbers have points whatever it shows, so they say nothing against a comma in a text.
    if (
      mark &&
      mark !== this.decimalMark &&
      ((mark === ',' && !this.isSheet) || EITHER_WAY.test(tidy(cell)))
    ) {
      throw new InputError(
        `in "${cell}", "${mark}" could mark decimals or thousands. Use one decimal mark throughout, and none for thousands; with decimal points, part the cells by commas or tabs.`,
      )
    }
    return Number(tidy(cell).replace(',', '.'))
  }

  /** Runs `read`, and adds the row's place to any complaint. */
  atRow<Result>({ line }: Row, read: () => Result): Result {
    try {
      return read()
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${this.file}:${line}: ${error.message}`) : error
    }
  }
}

function decimalMarkOf(rows: readonly Row[], delimiter: string): '.' | ',' | undefined {
  const has = (mark: string, isWanted: (cell: string) => boolean = () => true): boolean =>
    rows.some(({ cells }) =>
      cells.some((cell) => cell.includes(mark) && looksNumeric(cell) && isWanted(cell)),
    )
  const isTelling = (cell: string): boolean => !EITHER_WAY.test(tidy(cell))
  const isComma = has(',', isTelling) || (delimiter === ';' && has(',') && !has('.'))
  // Semicolons come from countries where 1.200 is twelve hundred.
  const isPoint = has('.', isTelling) || (!isComma && !has(',') && !(delimiter === ';' && has('.')))
  return isComma === isPoint ? undefined : isComma ? ',' : '.'
}

/** Gives up once there are more than `most`. */
function occurrences(text: string, mark: string, most: number): number {
  let count = 0
  for (let at = text.indexOf(mark); at >= 0 && count <= most; at = text.indexOf(mark, at + 1)) count++
  return count
}

function split(file: string, raw: string): { rows: Row[]; delimiter: string } {
  const text = raw.replace(/\r\n?/g, '\n').replaceAll('\u001a', '')
  // Counted first, since cells take many times the room of their text.
  const lines = occurrences(text, '\n', LIMITS.tableRows)
  checkTableSize(file, lines, 0)
  const declared = /^"?sep=(.)"?$/im.exec(text.slice(0, 20))
  const parse = (delimiter: string, preview = 0): Papa.ParseResult<string[]> => {
    const part = preview > 0 ? text.slice(0, PREVIEW_LENGTH) : text
    const tidied = delimiter === ' ' ? part.replace(/ +/g, ' ').replace(/^ | $/gm, '') : part
    checkTableSize(file, 0, 0, occurrences(tidied, delimiter, LIMITS.tableCells))
    return Papa.parse<string[]>(tidied, { delimiter, newline: '\n', preview })
  }
  // The delimiter is the first that parts most of the opening rows.
  const parts = (delimiter: string): boolean => {
    const filled = parse(delimiter, 50).data.filter(
      (cells) => cells.join('').trim() !== '' && !cells[0].startsWith('#'),
    )
    return 2 * filled.filter((cells) => cells.length > 1).length > filled.length
  }
  const delimiter = declared?.[1] ?? [...DELIMITERS, ' '].find(parts) ?? '\t'
  const { data, errors } = parse(delimiter)
  const hasQuotes = text.includes('"')
  let line = 1
  const rows = data.map((cells): Row => {
    const row = {
      line,
      cells: cells.map((cell) => (hasQuotes ? cell.trim().replace(/^"(.*)"$/, '$1') : cell.trim())),
    }
    line += hasQuotes ? cells.join('').split('\n').length : 1
    return row
  })
  if (errors.length > 0)
    throw new InputError(
      `${file}:${rows[errors[0].row ?? 0]?.line}: a quote is never closed, or stands inside a cell.`,
    )
  const isComment = ({ cells }: Row): boolean =>
    /^(#(\s|$)|```)/.test(cells[0]) && !cells.slice(1).some(Boolean)
  return {
    delimiter,
    rows: rows.slice(declared ? 1 : 0).filter((row) => row.cells.some(Boolean) && !isComment(row)),
  }
}
