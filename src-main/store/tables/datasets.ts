// A run's own copy of the numbers that it learns from, so that it goes on and reads back whatever becomes of the file.
import { createHash } from 'node:crypto'
import { ByteReader, ByteWriter } from '#engine/bytes.ts'
import type { Column, Dataset } from '#shared/dataset.ts'
import { requireIntact } from '../history/checksums.ts'
import type { Database } from '../database.ts'
import { addBytes } from '../upkeep/diskUse.ts'

interface ColumnRow {
  name: string
  is_target: number
  class_of: string | null
  digest: string
  numbers: Uint8Array
}

export const digestOf = (numbers: Uint8Array): string => createHash('sha256').update(numbers).digest('hex')

export function insertDataset(database: Database, run: number, { inputs, targets }: Dataset): void {
  ;[...inputs, ...targets].forEach(({ name, classOf = null, values }, position) => {
    const writer = new ByteWriter(8 * values.length)
    writer.float64s(values)
    const isTarget = Number(position >= inputs.length)
    const row = [run, position, name, isTarget, classOf, digestOf(writer.written()), writer.written()]
    database.run('INSERT INTO run_columns VALUES (?, ?, ?, ?, ?, ?, ?)', row)
    addBytes(database, run, writer.length)
  })
}

/** Equal for runs that learnt from the same numbers, whatever they were called. Null for a run with no table. */
export function tableFingerprint(database: Database, run: number): string | null {
  const rows = database.all('SELECT is_target, digest FROM run_columns WHERE run = ? ORDER BY position', run)
  return rows.length > 0 ? JSON.stringify(rows) : null
}

export function getDataset(database: Database, run: number): Dataset | undefined {
  const rows = database.all<ColumnRow>('SELECT * FROM run_columns WHERE run = ? ORDER BY position', run)
  for (const { name, digest, numbers } of rows)
    requireIntact(database, `the column "${name}" of the table of run ${run}`, digest, digestOf(numbers))
  const columnsOf = (isTarget: number): Column[] =>
    rows
      .filter(({ is_target }) => is_target === isTarget)
      .map(({ name, class_of, numbers }) => {
        const reader = new ByteReader(numbers)
        const values = new Float64Array(numbers.length >> 3).map(() => reader.float64())
        return { name, values, ...(class_of !== null && { classOf: class_of }) }
      })
  return rows.length > 0 ? { inputs: columnsOf(0), targets: columnsOf(1) } : undefined
}
