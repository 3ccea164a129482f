// What users call a run, and say about it.
import type { Labels } from '#shared/subjects/savedRuns.ts'
import type { Database } from '../database.ts'
import { getRun } from './runs.ts'

/** All of them, or none. */
export function labelRuns(
  database: Database,
  runs: readonly number[],
  { name, note, tag = [], untag = [] }: Labels,
): void {
  database.write(() => {
    for (const run of runs) {
      const before = getRun(database, run)
      database.run(
        'UPDATE runs SET name = ?, note = ? WHERE id = ?',
        name ?? before.name,
        note ?? before.note,
        run,
      )
      for (const old of untag) database.run('DELETE FROM run_tags WHERE run = ? AND tag = ?', run, old)
      for (const added of tag) database.run('REPLACE INTO run_tags VALUES (?, ?)', run, added)
    }
  })
}
