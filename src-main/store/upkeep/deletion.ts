// A deleted run is only marked, until it is removed for good.
import type { Pacer } from '#shared/pacer.ts'
import { InputError } from '#shared/problems.ts'
import { DAYS_KEPT } from '#shared/subjects/savedRuns.ts'
import type { Database } from '../database.ts'
import { revokeLease } from '../lease.ts'
import { giveWay, reclaimSpace } from './pacing.ts'
import { getRun, PARTIAL } from '../tables/runs.ts'
import { RUN_TABLES } from './runTables.ts'

const DAY_MILLISECONDS = 86_400_000
const ROWS_AT_ONCE = { heavy: 16, light: 4000 }

const daysAgo = (days: number): string => new Date(Date.now() - days * DAY_MILLISECONDS).toISOString()

/** All of them, or none. */
export function deleteRuns(database: Database, runs: readonly number[]): void {
  database.write(() => {
    for (const run of new Set(runs)) {
      if (getRun(database, run).status === 'running')
        throw new InputError(`Run ${run} is running. Pause it before deleting it.`)
      revokeLease(database, run)
      database.run('UPDATE runs SET deleted_at = ? WHERE id = ?', daysAgo(0), run)
    }
  })
}

function changeDeleted(database: Database, runs: readonly number[], change: string): void {
  database.write(() => {
    for (const run of new Set(runs)) {
      const { changes } = database.run(
        `UPDATE runs SET ${change} WHERE id = ? AND deleted_at IS NOT NULL AND status != '${PARTIAL}'`,
        run,
      )
      if (changes === 0) throw new InputError(`Run ${run} is not among the recently deleted.`)
    }
  })
}

export function restoreRuns(database: Database, runs: readonly number[]): void {
  changeDeleted(database, runs, 'deleted_at = NULL')
}

/** Removes deleted runs for good. */
export async function purgeRuns(database: Database, runs: readonly number[], pacer: Pacer): Promise<void> {
  changeDeleted(database, runs, `status = '${PARTIAL}'`)
  await removeRuns(database, runs, pacer)
}

/** Removes those deleted long ago, and what a crash has left of a copy or a removal. */
export async function purgeExpired(database: Database, pacer: Pacer): Promise<void> {
  const expired = `deleted_at < iif(status = '${PARTIAL}', ?, ?)`
  const limits = [daysAgo(1), daysAgo(DAYS_KEPT)]
  if (!database.get(`SELECT 1 FROM runs WHERE ${expired}`, limits)) return
  const rows = database.write(() =>
    database.all<{ id: number }>(
      `UPDATE runs SET status = '${PARTIAL}' WHERE ${expired} RETURNING id`,
      limits,
    ),
  )
  const runs = rows.map(({ id }) => id)
  await removeRuns(database, runs, pacer)
}

/** For partial runs. It goes a few rows at a time, so that live runs can commit in between. */
export async function removeRuns(database: Database, runs: readonly number[], pacer: Pacer): Promise<void> {
  for (const run of runs) {
    for (const { name, isHeavy } of RUN_TABLES) {
      const limit = ROWS_AT_ONCE[isHeavy ? 'heavy' : 'light']
      while (database.run(`DELETE FROM ${name} WHERE run = ? LIMIT ${limit}`, run).changes > 0)
        await giveWay(pacer)
    }
    database.write(() => {
      database.run('UPDATE runs SET forked_from = NULL WHERE forked_from = ?', run)
      database.run('DELETE FROM runs WHERE id = ?', run)
    })
  }
  await reclaimSpace(database, pacer)
}
