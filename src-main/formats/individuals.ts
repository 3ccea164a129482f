import type { Representation, Values } from '#engine/representations/definition.ts'
import type { Ambiguous } from '#engine/representations/genes/values.ts'
import { formatProblem, InputError, Problems } from '#shared/problems.ts'
import { JsonDocument } from '#shared/project/jsonDocument.ts'
import { Table } from './table.ts'
import { readTextFile } from './textFile.ts'

/** The genomes in a JSON list or a table, an individual to each item or row. */
export function readIndividuals(file: string, { fromValues }: Representation): unknown[] {
  if (!fromValues)
    throw new InputError('Only genes can be read from a file. This project can start from a saved run.')
  const text = readTextFile(file)
  const genomes = /\.json$/i.test(file)
    ? fromJson(file, text, fromValues)
    : fromTable(new Table(file, text), fromValues)
  if (genomes.length === 0) throw new InputError(`${file} holds no individuals.`)
  return genomes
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
