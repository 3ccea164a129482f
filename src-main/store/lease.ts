// Only the holder of a run's lease may advance it, whichever process that is.
import { randomUUID } from 'node:crypto'
import { hostname } from 'node:os'
import { InputError } from '#shared/problems.ts'
import type { EndReason, RunStatus } from '#shared/subjects/runs.ts'
import type { Database } from './database.ts'

export const RENEWAL_MILLISECONDS = 5000
/** Silence this long frees a run even if its process id is alive, since ids are reused. */
const LAPSE_MILLISECONDS = 120_000

export interface Lease {
  run: number
  token: string
}

export class LeaseLost extends Error {
  constructor(run: number) {
    super(`Another process has taken over run ${run}, so this one has let go of it.`)
  }
}

/** The tokens of this process's runs that have ended, though the database could not be told. */
export const abandonedTokens = new Set<string | null>()

/** The columns that `statusOf` needs. */
export const OWNER = 'status, owner_token, owner_host, owner_pid, owner_seen_at'

export interface OwnerColumns {
  status: RunStatus
  owner_token: string | null
  owner_host: string | null
  owner_pid: number | null
  owner_seen_at: number | null
}

export function statusOf(row: OwnerColumns): RunStatus {
  if (row.status !== 'running') return row.status
  if (abandonedTokens.has(row.owner_token)) return 'interrupted'
  const isRecent = Date.now() - (row.owner_seen_at ?? 0) < LAPSE_MILLISECONDS
  return isRecent && (row.owner_host !== hostname() || isAlive(row.owner_pid as number))
    ? 'running'
    : 'interrupted'
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

export function takeLease(database: Database, run: number): Lease {
  return database.write(() => {
    const row = database.get<OwnerColumns & { deleted_at: string | null }>(
      'SELECT * FROM runs WHERE id = ?',
      run,
    )
    if (row?.deleted_at) throw new InputError(`Run ${run} was deleted.`)
    if (row && statusOf(row) === 'running')
      throw new InputError(`Run ${run} is already running, in process ${row.owner_pid}.`)
    const token = randomUUID()
    database.run(
      `UPDATE runs SET status = 'running', reason = NULL, error = NULL,
         owner_token = ?, owner_host = ?, owner_pid = ?, owner_seen_at = ? WHERE id = ?`,
      token,
      hostname(),
      process.pid,
      Date.now(),
      run,
    )
    return { run, token }
  })
}

/** Part of every transaction that writes history, so that a holder who lost the lease writes nothing. */
export function renewLease(database: Database, { run, token }: Lease): void {
  const { changes } = database.run(
    'UPDATE runs SET owner_seen_at = ? WHERE id = ? AND owner_token = ?',
    Date.now(),
    run,
    token,
  )
  if (changes === 0) throw new LeaseLost(run)
}

/** For a change to a run that is not running. A holder that has only fallen silent would go on as if there had been none. */
export function revokeLease(database: Database, run: number): void {
  database.run('UPDATE runs SET owner_token = NULL, owner_seen_at = NULL WHERE id = ?', run)
}

export interface Ending {
  status: RunStatus
  reason: EndReason
  error?: string
}

/** False if the lease had already passed to another. */
export function releaseLease(
  database: Database,
  { run, token }: Lease,
  { status, reason, error }: Ending,
): boolean {
  const { changes } = database.run(
    `UPDATE runs SET status = ?, reason = ?, error = ?,
       owner_token = NULL, owner_host = NULL, owner_pid = NULL, owner_seen_at = NULL
     WHERE id = ? AND owner_token = ?`,
    status,
    reason,
    error ?? null,
    run,
    token,
  )
  return changes > 0
}
