import type { Checkpoint } from '#engine/evolution.ts'
import { toJson } from '#shared/json.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import type { Database } from '../database.ts'
import { putCheckpoint } from './runs.ts'

export interface SettingsChange {
  /** The last one that was completed before it. */
  generation: number
  before: unknown
  after: unknown
}

/** Records nothing if the value is the same. */
export function changeSetting(
  database: Database,
  details: RunDetails,
  setting: 'search' | 'stop',
  value: object,
): void {
  const [before, after] = [toJson(details[setting]), toJson(value)]
  if (before === after) return
  database.run(
    `UPDATE runs SET ${setting} = ?, revision = revision + ? WHERE id = ?`,
    after,
    Number(setting === 'search'),
    details.run,
  )
  database.run(
    'INSERT INTO settings_changes (run, time, generation, setting, old_value, new_value) VALUES (?, ?, ?, ?, ?, ?)',
    details.run,
    new Date().toISOString(),
    details.generations,
    setting,
    before,
    after,
  )
}

export function readSettingsChanges(database: Database, run: number): SettingsChange[] {
  return database
    .all<{ generation: number; old_value: string; new_value: string }>(
      'SELECT * FROM settings_changes WHERE run = ? ORDER BY id',
      run,
    )
    .map((row) => ({
      generation: row.generation,
      before: JSON.parse(row.old_value),
      after: JSON.parse(row.new_value),
    }))
}

/** What the search has learnt was for the old settings. With `isHandedOver`, the next generation founds it anew on the population. */
export function resetSearch(
  database: Database,
  run: number,
  checkpoint: Checkpoint,
  isHandedOver: boolean,
): void {
  const state = {
    ...checkpoint,
    tuning: undefined,
    ...(isHandedOver && { algorithm: undefined, isHandedOver }),
  }
  putCheckpoint(database, run, state)
}

/** A run that had finished has more to do. */
export function reopen(database: Database, run: number): void {
  database.run(`UPDATE runs SET status = 'paused', reason = 'user' WHERE id = ? AND status = 'finished'`, run)
}
