import { readdirSync, statSync, type Stats } from 'node:fs'
import path from 'node:path'
import type { Representation, Values } from '#engine/representations/definition.ts'
import type { Ambiguous } from '#engine/representations/genes/values.ts'
import { formatProblem, InputError, LineError, Problems } from '#shared/problems.ts'
import { JsonDocument } from '#shared/project/jsonDocument.ts'
import { Table } from './tables/table.ts'
import { readTableFile } from './tables/tableFile.ts'
import { readDataFile, withFile } from './textFile.ts'

type Parse = (text: string) => unknown
type Read = (file: string) => string

/** Genes come from a JSON list or a table, a library's individuals from texts, and networks from their exports. */
export function readIndividuals(
  file: string,
  representation: Representation,
  warn?: (warning: string) => void,
): unknown[] {
  const read: Read = (name) => {
    const { text, warning } = readDataFile(name)
    if (warning) warn?.(warning)
    return text
  }
  const { fromValues, parse = representation.exports?.read } = representation
  const genomes = parse ? fromTexts(file, parse, read) : fromValues && fromRecords(file, fromValues, read)
  if (!genomes)
    throw new InputError('This project cannot read individuals from a file, but can start from a saved run.')
  if (genomes.length === 0) throw new InputError(`${file} holds no individuals.`)
  return genomes
}

function fromRecords(file: string, make: (values: Values) => unknown, read: Read): unknown[] {
  if (/\.xlsx?$/i.test(file)) return fromTable(readTableFile({ file }).table, make)
  const text = read(file)
  return /\.json$/i.test(file) ? fromJson(file, text, make) : fromTable(new Table(file, text), make)
}

/** Of a folder, the files in order of name, but for hidden ones and editors' backups. */
function fromTexts(file: string, parse: Parse, read: Read): unknown[] {
  const statusOf = (name: string): Stats => withFile(name, 'read', () => statSync(name))
  if (!statusOf(file).isDirectory()) return fromText(file, read(file), parse)
  return withFile(file, 'read', () => readdirSync(file))
    .filter((name) => !/^\.|~$|^(thumbs\.db|desktop\.ini)$/i.test(name))
    .sort()
    .map((name) => path.join(file, name))
    .filter((name) => statusOf(name).isFile())
    .flatMap((name) => fromText(name, read(name), parse))
}

/** A library may itself print JSON, so a list is only taken apart if its first item fits, or the whole does not. */
function fromText(file: string, text: string, parse: Parse): unknown[] {
  const problems = new Problems()
  const value = /\.json$/i.test(file) ? new JsonDocument(text, problems).value : undefined
  const texts =
    !problems.hasErrors && Array.isArray(value) && value.every((item) => typeof item === 'string')
      ? value
      : undefined
  const fits = (one: string | undefined): boolean =>
    one !== undefined && problems.attempt([], () => parse(one)) !== undefined
  const isList = texts && (fits(texts[0]) || !fits(text))
  return (isList ? texts : [text]).map((one, index) => {
    try {
      return parse(one)
    } catch (error) {
      if (!(error instanceof LineError)) throw error
      const { line, reason, message } = error
      throw new InputError(
        isList ? `${file}: text ${index + 1}: ${message}` : `${file}${line ? `:${line}` : ''}: ${reason}`,
      )
    }
  })
}

function fromJson(file: string, text: string, make: (values: Values) => unknown): unknown[] {
  const problems = new Problems()
  const document = new JsonDocument(text, problems)
  const items = problems.hasErrors ? [] : Array.isArray(document.value) ? document.value : [document.value]
  const genomes = items.map((item, index) =>
    problems.attempt([index], () => {
      // `cultivar sample --json` gives each individual as its printed text.
      const values = typeof item === 'string' ? new JsonDocument(item, new Problems()).value : item
      if (typeof values !== 'object' || values === null)
        throw new InputError('Expected an object of genes, or a list of values.')
      return make(values as Values)
    }),
  )
  if (problems.hasErrors) throw new InputError(formatProblem(file, document.locate(problems.list[0])))
  return genomes
}

function fromTable(table: Table, make: (values: Values) => unknown): unknown[] {
  const { width } = table
  // A first row of texts that are themselves an individual's values is no header.
  const isData = table.header && new Problems().attempt([], () => make(table.header ?? [])) !== undefined
  const header = isData ? undefined : table.header
  const rows = isData ? [{ line: table.headerLine, cells: table.header ?? [] }, ...table.rows] : table.rows
  const repeated = header?.find((name, column) => name !== '' && header.indexOf(name) < column)
  if (repeated) throw new InputError(`${table.file}: two columns are named "${repeated}".`)
  return rows.map((row) =>
    table.atRow(row, () => {
      const cells = Array.from({ length: width }, (_, column): Ambiguous => ({
        text: row.cells[column] ?? '',
        toNumber: () => table.number(row.cells[column]),
      }))
      return make(header ? Object.fromEntries(header.map((name, column) => [name, cells[column]])) : cells)
    }),
  )
}
