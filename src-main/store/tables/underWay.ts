import type { UnderWay } from '#shared/subjects/endings.ts'
import type { Database } from '../database.ts'
import { OWNER, statusOf, type OwnerColumns } from '../lease.ts'

/** What any process is advancing just now. The window asks at every change, so it reads no more than it must. */
export function readUnderWay(database: Database): UnderWay {
  const running = (table: string, condition = 'TRUE'): number[] =>
    database
      .all<OwnerColumns & { id: number }>(
        `SELECT id, ${OWNER} FROM ${table}
         WHERE status = 'running' AND ${condition}`,
      )
      .filter((row) => statusOf(row) === 'running')
      .map(({ id }) => id)
  return database.read(() => ({
    runs: running(
      'runs',
      'NOT EXISTS (SELECT 1 FROM experiment_runs WHERE run = runs.id AND has_left_queue = 0)',
    ),
    experiments: running('experiments'),
  }))
}
