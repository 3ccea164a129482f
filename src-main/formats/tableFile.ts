import { ChoiceError, type TableSource } from '#shared/dataset.ts'
import { InputError } from '#shared/problems.ts'
import { Table } from './table.ts'
import { decodeText, readBytes } from './textFile.ts'
import { Workbook } from './workbook.ts'

const [ZIP, OLD_OFFICE] = ['504b0304', 'd0cf11e0']

export interface TableFile {
  table: Table
  /** A workbook's sheets, and the one that was read. */
  sheets: readonly string[]
  sheet?: string
}

/** A workbook is told from delimited text by its first bytes, whatever its name. */
export function readTableFile({ file, sheet, header }: TableSource): TableFile {
  const bytes = readBytes(file)
  const start = Buffer.from(bytes.subarray(0, 4)).toString('hex')
  if (start === OLD_OFFICE)
    throw new InputError(`${file} is an old xls file, or has a password. Save it as plain xlsx or CSV.`)
  if (start !== ZIP) {
    if (sheet === undefined) return { table: new Table(file, decodeText(bytes, file), header), sheets: [] }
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
