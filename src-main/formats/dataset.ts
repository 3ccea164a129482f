import type { Column, Dataset, TableChoice } from '#shared/dataset.ts'
import { InputError, suggest } from '#shared/problems.ts'
import { Table } from './table.ts'
import { readTextFile } from './textFile.ts'

/** `choice.file` is a full path. */
export function readDataset({ file, targets, inputs }: TableChoice): Dataset {
  const table = new Table(file, readTextFile(file))
  const { header = [] } = table
  if (table.rows.length === 0) throw new InputError(`${file} has no rows below its header.`)
  const read = (name: string): Column => {
    const column = header.indexOf(name)
    if (column < 0) throw new InputError(`${file} has no column "${name}".${suggest(name, header)}`)
    const values = Float64Array.from(table.rows, (row) =>
      table.atRow(row, () => table.number(row.cells[column])),
    )
    return { name, values }
  }
  return {
    targets: targets.map(read),
    inputs: (inputs ?? header.filter((name) => !targets.includes(name))).map(read),
  }
}
