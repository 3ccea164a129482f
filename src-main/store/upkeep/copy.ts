// Copying a run, within a database or between two.
import type { Pacer } from '#shared/pacer.ts'
import type { BlockRow } from '../history/blockBuilder.ts'
import { checksumOf, headChecksumOf, historyPart, requireIntact } from '../history/checksums.ts'
import type { Database, Row } from '../database.ts'
import { removeRuns } from './deletion.ts'
import { countBytes } from './diskUse.ts'
import { giveWay } from './pacing.ts'
import { getCheckpoint, PARTIAL } from '../tables/runs.ts'
import { RUN_TABLES } from './runTables.ts'

const ROWS_AT_ONCE = 1000
const BYTES_AT_ONCE = 1 << 21
/** The statuses that stay true of a copy, which no process holds and no experiment waits for. */
const ENDINGS = ['stopped', 'finished', 'failed']

export interface Copy {
  /** A connection on which nothing changes meanwhile, and which is not the target. */
  source: Database
  run: number
  /** Columns of `runs` that are to differ. */
  changes?: Row
  /** For a fork, where it ends. */
  end?: { generation: number; individuals: number }
  /** Runs in the transaction in which the copy appears. */
  finish?(copy: number): void
}

/** The rows have the same columns. Each is given a new `id`, if the table has one. */
function insertRows(database: Database, table: string, rows: readonly Row[], run?: number): number {
  const columns = Object.keys(rows[0]).filter((column) => column !== 'id')
  const sql = `INSERT INTO ${table} (${columns.join()}) VALUES (${columns.map(() => '?').join()})`
  const valuesOf = (row: Row): unknown[] => columns.map((column) => (column === 'run' ? run : row[column]))
  return database.write(() =>
    rows.reduce((_, row) => Number(database.run(sql, valuesOf(row)).lastInsertRowid), 0),
  )
}

function* inBatches(rows: Iterable<Row>): Iterable<Row[]> {
  let [batch, bytes] = [[] as Row[], 0]
  for (const row of rows) {
    for (const column in row) bytes += (row[column] as { length?: number } | null)?.length ?? 0
    if (batch.push(row) < ROWS_AT_ONCE && bytes < BYTES_AT_ONCE) continue
    yield batch
    ;[batch, bytes] = [[], 0]
  }
  if (batch.length > 0) yield batch
}

/** Damage is better found now than when the copy is all that is left. */
function requireIntactBlock(source: Database, run: number, row: Row): void {
  const block = row as Row & BlockRow
  const part = historyPart(run, block)
  requireIntact(source, part, row.head_checksum, headChecksumOf(block))
  requireIntact(source, part, row.genomes_checksum, checksumOf(block.genomes))
}

/** Many short transactions, so that live runs can commit in between. No one sees the copy until it is whole. */
export async function copyRun(
  target: Database,
  { source, run, changes, end, finish }: Copy,
  pacer: Pacer,
): Promise<number> {
  // Reading it checks it.
  getCheckpoint(source, run)
  const row = { ...source.get('SELECT * FROM runs WHERE id = ?', run), forked_from: null, ...changes } as Row
  const copy = insertRows(target, 'runs', [
    {
      ...row,
      ...{ owner_token: null, owner_host: null, owner_pid: null, owner_seen_at: null },
      ...{ status: PARTIAL, deleted_at: new Date().toISOString(), revision: 0 },
    },
  ])
  try {
    for (const { name, order, forked = 'TRUE' } of RUN_TABLES) {
      const rows = source.iterate(
        `SELECT * FROM ${name} WHERE run = @run AND ${end ? forked : 'TRUE'} ORDER BY ${order ?? 'NULL'}`,
        { run, ...end },
      )
      for (const batch of inBatches(rows)) {
        if (name === 'blocks') for (const block of batch) requireIntactBlock(source, run, block)
        insertRows(target, name, batch, copy)
        await giveWay(pacer)
      }
    }
    const bytes = countBytes(target, copy)
    const status = ENDINGS.find((ending) => ending === row.status) ?? 'paused'
    target.write(() => {
      target.run('UPDATE runs SET status = ?, deleted_at = NULL, bytes = ? WHERE id = ?', status, bytes, copy)
      finish?.(copy)
    })
    return copy
  } catch (error) {
    // Whatever cannot be removed now expires.
    await removeRuns(target, [copy], pacer).catch(() => {})
    throw error
  }
}
