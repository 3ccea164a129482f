// One sheet of an xlsx file, as the texts that a CSV file of it would hold, but with every digit kept.
import path from 'node:path'
import { Parser } from 'htmlparser2'
import { ChoiceError } from '#shared/dataset.ts'
import { detectEncoding } from '#shared/encodings.ts'
import { LIMITS } from '#shared/limits.ts'
import { InputError, likelyNameFix, messageOf, suggest } from '#shared/problems.ts'
import type { Row } from './table.ts'
import { checkTableSize } from './tableSize.ts'
import { zipPart } from './zipPart.ts'

const MOST_COLUMNS = 16_384
/** The number formats, of those that a file need not spell out, that show a date or a time. */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
]
/** Excel's own limit. */
const LONGEST_FORMAT = 255
const DAY = 86_400_000

type Attributes = Partial<Record<string, string>>
interface Visitor {
  open?(tag: string, attributes: Attributes): void
  /** `text` is what came since the last tag opened. */
  close?(tag: string, text: string): void
}

export const columnLetters = (column: number): string =>
  (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26))

function columnOf(address: string): number {
  let column = 0
  for (let at = 0; address.charCodeAt(at) >= 65; at++) column = 26 * column + address.charCodeAt(at) - 64
  return column - 1
}

const showsDate = (format: string): boolean =>
  /[dmyhs]/i.test(format.slice(0, LONGEST_FORMAT).replace(/"[^"]*"|[\\_*].|\[(?![hms]+])[^\]]*]/gi, ''))

export class Workbook {
  /** Those that hold cells, with the hidden ones last. */
  readonly sheets: readonly string[]
  private readonly file: string
  private readonly bytes: Uint8Array
  private readonly parts = new Map<string, string>()
  /** The time of day 0. */
  private epoch = Date.UTC(1899, 11, 30)

  constructor(file: string, bytes: Uint8Array) {
    this.file = file
    this.bytes = bytes
    const links = new Map<string | undefined, string>()
    this.visit('xl/_rels/workbook.xml.rels', {
      open(_tag, { Id, Type, Target = '' }) {
        if (Type?.endsWith('/worksheet')) links.set(Id, path.posix.resolve('/xl', Target).slice(1))
      },
    })
    const [shown, hidden]: string[][] = [[], []]
    this.visit('xl/workbook.xml', {
      open: (tag, { name = '', state = 'visible', date1904 = '', ...rest }) => {
        if (['1', 'true'].includes(date1904)) this.epoch = Date.UTC(1904, 0, 1)
        const part = links.get(Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1])
        if (tag !== 'sheet' || !part) return
        this.parts.set(name, part)
        ;(state === 'visible' ? shown : hidden).push(name)
      },
    })
    this.sheets = [...shown, ...hidden]
    if (this.sheets.length === 0) this.refuse('it holds no sheet')
  }

  rows(sheet: string): Row[] {
    const part = this.parts.get(sheet)
    if (!part) {
      const message = `${this.file} has no sheet "${sheet}".${suggest(sheet, this.sheets)}`
      throw new ChoiceError(['sheet'], message, (place) => likelyNameFix(place, sheet, this.sheets))
    }
    const [texts, isDate] = [this.sharedTexts(), this.dateStyles()]
    const rows: Row[] = []
    let row: Row = { line: 0, cells: [] }
    let cell: Attributes = {}
    let [column, widest] = [-1, 0]
    let [value, formula]: (string | undefined)[] = []
    let [isSpoken, isWhole] = [false, false]
    const shown = (): string => {
      // A formula counts as the result that was saved with it. One without any must not pass for an empty cell.
      if (!value) return formula === undefined || (value === '' && cell.t === 'str') ? '' : `=${formula}`
      if (cell.t === 'b') return value === '1' || value === 'true' ? 'TRUE' : 'FALSE'
      if (cell.t === 's') return texts[Number(value)] ?? this.refuse('a cell names a text that is missing')
      const isDay = (cell.t ?? 'n') === 'n' && isDate[Number(cell.s ?? 0)]
      return isDay ? this.dateOf(Number(value)) : value
    }
    this.visit(part, {
      open(tag, attributes) {
        if (tag === 'c') [cell, value, formula] = [attributes, undefined, undefined]
        else if (tag === 'row')
          [row, column] = [{ line: Number(attributes.r ?? row.line + 1), cells: [] }, -1]
        else if (tag === 'rPh') isSpoken = true
      },
      close: (tag, text) => {
        if (tag === 'v') value = text
        else if (tag === 'c') {
          column = cell.r ? columnOf(cell.r) : column + 1
          if (column < 0 || column >= MOST_COLUMNS) this.refuse(`there is no cell ${cell.r}`)
          // A sheet that was coloured to its last column has cells there, with nothing in them.
          const content = shown().trim()
          if (content === '') return
          while (row.cells.length < column) row.cells.push('')
          row.cells[column] = content
          widest = Math.max(widest, column + 1)
          checkTableSize(this.file, rows.length + 1, widest)
        } else if (tag === 'f') formula = text
        else if (tag === 't' && !isSpoken) value = (value ?? '') + text
        else if (tag === 'rPh') isSpoken = false
        else if (tag === 'row' && row.cells.some(Boolean)) rows.push(row)
        else if (tag === 'sheetData') isWhole = true
      },
    })
    return isWhole ? rows : this.refuse(`the cells of "${sheet}" are missing`)
  }

  private dateOf(days: number): string {
    const written = new Date(this.epoch + 1000 * Math.round((days * DAY) / 1000)).toJSON() ?? '#DATE'
    return days < 1 ? written.slice(11, 19) : written.replace(/(T00:00:00)?\.000Z/, '')
  }

  private sharedTexts(): string[] {
    const texts: string[] = []
    let [pieces, isSpoken] = ['', false]
    this.visit('xl/sharedStrings.xml', {
      open: (tag) => void (isSpoken ||= tag === 'rPh'),
      close(tag, text) {
        if (tag === 't' && !isSpoken) pieces += text
        else if (tag === 'rPh') isSpoken = false
        else if (tag === 'si') [texts[texts.length], pieces] = [pieces, '']
      },
    })
    return texts
  }

  /** A date is a number that its cell's style shows as one. */
  private dateStyles(): boolean[] {
    const formats = new Map<string | undefined, string>()
    const isDate: boolean[] = []
    let list = ''
    this.visit('xl/styles.xml', {
      open(tag, { numFmtId, formatCode = '' }) {
        if (tag === 'numFmts' || tag === 'cellXfs') list = tag
        if (tag === 'numFmt' && list === 'numFmts') formats.set(numFmtId, formatCode)
        if (tag !== 'xf' || list !== 'cellXfs') return
        const [format, id] = [formats.get(numFmtId), Number(numFmtId)]
        isDate.push(format ? showsDate(format) : DATE_FORMATS.some(([from, to]) => id >= from && id <= to))
      },
      close: (tag) => void (tag === list && (list = '')),
    })
    return isDate
  }

  /** A part that is absent has nothing to visit. */
  private visit(part: string, { open, close }: Visitor): void {
    const bare = (tag: string): string => tag.slice(tag.indexOf(':') + 1)
    let [text, depth] = ['', 0]
    const parser = new Parser(
      {
        onopentag: (tag, attributes) => {
          if (++depth > LIMITS.xmlDepth)
            this.refuse(`its elements are nested more than ${LIMITS.xmlDepth} deep`)
          text = ''
          open?.(bare(tag), attributes)
        },
        ontext: (more) => (text += more),
        onclosetag(tag) {
          depth--
          close?.(bare(tag), text)
        },
      },
      { xmlMode: true },
    )
    // Without `end`, which would close the tags of a part that is cut short.
    const bytes = this.unpack(part)
    if (bytes) parser.write(new TextDecoder(detectEncoding(bytes)).decode(bytes))
  }

  private unpack(part: string): Uint8Array | undefined {
    try {
      return zipPart(this.bytes, part)
    } catch (error) {
      return this.refuse(messageOf(error))
    }
  }

  private refuse(cause: string): never {
    throw new InputError(`Cannot read ${this.file} as an xlsx file: ${cause}. Save it again as xlsx or CSV.`)
  }
}
