// The workers of distributed runs, kept here so that any process's window can show them.
import { hostname } from 'node:os'
import { fleetSchema, type Fleet } from '#shared/subjects/fleet.ts'
import type { Database } from '../database.ts'

export function keepFleet(database: Database, run: number, fleet: Fleet): void {
  database.run(
    `INSERT INTO run_fleets VALUES (?, ?)
     ON CONFLICT DO UPDATE SET state = excluded.state WHERE state != excluded.state`,
    run,
    JSON.stringify(fleet),
  )
}

export function forgetFleet(database: Database, run: number): void {
  if (getFleet(database, run)) database.run('DELETE FROM run_fleets WHERE run = ?', run)
}

export function getFleet(database: Database, run: number): Fleet | null {
  const row = database.get<{ state: string }>(
    'SELECT state FROM run_fleets WHERE run = ? AND json_valid(state)',
    run,
  )
  return (row && fleetSchema.safeParse(JSON.parse(row.state)).data) ?? null
}

/** Of the runs that this process is advancing. */
export function ownFleets(database: Database): Fleet[] {
  return database
    .all<{ run: number }>(
      'SELECT run FROM run_fleets JOIN runs ON id = run WHERE owner_pid = ? AND owner_host = ?',
      process.pid,
      hostname(),
    )
    .flatMap(({ run }) => getFleet(database, run) ?? [])
}
