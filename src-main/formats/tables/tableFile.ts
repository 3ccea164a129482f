import { ChoiceError, type TableSource } from '#shared/dataset.ts'
import type { CodePage } from '#shared/encodings.ts'
import { InputError } from '#shared/problems.ts'
import { decodeData, EncodingError, type Decoded } from '../decoding.ts'
import { Table } from './table.ts'
import { readBytes } from '../textFile.ts'
import { Workbook } from './workbook.ts'

const [ZIP, OLD_OFFICE] = ['504b0304', 'd0cf11e0']

const ADVICE = 'Save the file as UTF-8, or name its encoding ("encoding", or --encoding).'

export interface TableFile extends Omit<Decoded, 'text'> {
  table: Table
  /** A workbook's sheets, and the one that was read. */
  sheets: readonly string[]
  sheet?: string
}

export function decodeTable(bytes: Uint8Array, file: string, encoding?: CodePage): Decoded {
  try {
    return decodeData(bytes, file, encoding, ADVICE)
  } catch (error) {
    throw error instanceof EncodingError ? new ChoiceError(['encoding'], error.message) : error
  }
}

/** A workbook is told from delimited text by its first bytes, whatever its name. */
export function readTableFile({ file, sheet, header, encoding }: TableSource): TableFile {
  const bytes = readBytes(file)
  const start = Buffer.from(bytes.subarray(0, 4)).toString('hex')
  if (start === OLD_OFFICE)
    throw new InputError(`${file} is an old xls file, or has a password. Save it as plain xlsx or CSV.`)
  if (start !== ZIP) {
    if (sheet === undefined) {
      const { text, ...decoding } = decodeTable(bytes, file, encoding)
      return { table: new Table(file, text, header), sheets: [], ...decoding }
    }
    throw new ChoiceError(['sheet'], `${file} is not a workbook, so it has no sheets.`, (path) => [
      { label: 'Name no sheet', edits: [{ path }] },
    ])
  }
  const workbook = new Workbook(file, bytes)
  const { sheets } = workbook
  for (const name of sheet === undefined ? sheets : [sheet]) {
    const rows = workbook.rows(name)
    if (rows.length > 0) return { table: new Table(`${file}[${name}]`, rows, header), sheets, sheet: name }
  }
  throw sheet === undefined
    ? new InputError(`${file} is empty.`)
    : new ChoiceError(['sheet'], `The sheet "${sheet}" of ${file} is empty.`)
}
