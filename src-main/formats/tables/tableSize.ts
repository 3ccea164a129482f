import { LIMITS } from '#shared/limits.ts'
import { formatCount } from '#shared/numbers.ts'
import { InputError } from '#shared/problems.ts'

/** Throws if a table, as far as it has been read, is beyond the limits. */
export function checkTableSize(file: string, rows: number, columns: number, cells = rows * columns): void {
  const refuse = (most: number, things: string): never => {
    throw new InputError(`${file} has more than ${formatCount(most)} ${things}. Use a part of it.`)
  }
  if (rows > LIMITS.tableRows) refuse(LIMITS.tableRows, 'rows')
  if (columns > LIMITS.tableColumns) refuse(LIMITS.tableColumns, 'columns')
  if (cells > LIMITS.tableCells) refuse(LIMITS.tableCells, 'cells')
}
