// Experiments and their queues. Like a run, an experiment is advanced by one process at a time.
import { hostname } from 'node:os'
import type {
  ExperimentDetails,
  ExperimentGroup,
  ExperimentStatus,
  ExperimentSummary,
  Factor,
} from '#shared/subjects/experiments.ts'
import { toJson } from '#shared/json.ts'
import { InputError } from '#shared/problems.ts'
import { budgetShare, type Page, type RunStatus } from '#shared/subjects/runs.ts'
import type { Database } from '../database.ts'
import { OWNER, RENEWAL_MILLISECONDS, statusOf, type OwnerColumns } from '../lease.ts'

const MEMBERS = `experiment_runs JOIN runs ON runs.id = run WHERE experiment = ? AND deleted_at IS NULL`
const IS_ENDED = `status IN ('finished', 'failed', 'stopped')`
const IS_WAITING = `has_left_queue = 0 AND NOT ${IS_ENDED}`
const NO_OWNER = 'owner_token = NULL, owner_host = NULL, owner_pid = NULL, owner_seen_at = NULL'

interface ExperimentRow extends OwnerColumns {
  id: number
  name: string
  created_at: string
  factors: string
  workers: number | null
  error: string | null
  is_automatic: number
  resumed_at: number | null
  done_before: number | null
}

interface MemberRow extends OwnerColumns {
  run: number
  position: number
  variant: string
  /** 1 once it has ended. */
  isEnded: number
  stop: string
  generations: number
  evaluations: number
  seconds: number
}

export function insertExperiment(database: Database, name: string, factors: readonly Factor[]): number {
  const { lastInsertRowid } = database.run(
    'INSERT INTO experiments (name, created_at, factors) VALUES (?, ?, ?)',
    name,
    new Date().toISOString(),
    toJson(factors),
  )
  return Number(lastInsertRowid)
}

export function enqueueRun(
  database: Database,
  entry: { experiment: number; run: number; name: string; position: number; variant: string },
): void {
  const { experiment, run, name, position, variant } = entry
  database.run('INSERT INTO experiment_runs VALUES (?, ?, ?, ?, 0)', run, experiment, position, variant)
  database.run(`UPDATE runs SET status = 'queued', name = ? WHERE id = ?`, name, run)
}

/** From now on only the user starts this run. It stays in its group. */
export function leaveQueue(database: Database, run: number): void {
  database.write(() => {
    database.run('UPDATE experiment_runs SET has_left_queue = 1 WHERE run = ?', run)
    database.run(`UPDATE runs SET status = 'paused', reason = 'user' WHERE id = ? AND status = 'queued'`, run)
  })
}

export function hasFailed(database: Database, run: number): boolean {
  return database.get(`SELECT 1 FROM runs WHERE id = ? AND status = 'failed'`, run) !== undefined
}

function rowOf(database: Database, experiment: number): ExperimentRow {
  const row = database.get<ExperimentRow>('SELECT * FROM experiments WHERE id = ?', experiment)
  if (!row) throw new InputError(`There is no experiment ${experiment} in ${database.file}.`)
  return row
}

function summaryOf(database: Database, row: ExperimentRow): ExperimentSummary {
  const counts = database.get(
    `SELECT count(*) AS total, total(${IS_ENDED}) AS ended, total(status = 'failed') AS failed,
       total(${IS_WAITING}) AS waiting FROM ${MEMBERS}`,
    row.id,
  ) as Pick<ExperimentSummary, 'total' | 'ended' | 'failed' | 'waiting'>
  return {
    experiment: row.id,
    name: row.name,
    createdAt: row.created_at,
    status: counts.ended === counts.total ? 'finished' : (statusOf(row) as ExperimentStatus),
    error: counts.waiting > 0 ? row.error : null,
    factors: JSON.parse(row.factors),
    ...counts,
  }
}

/** Newest first. */
export function listExperiments(database: Database, offset: number, limit: number): Page<ExperimentSummary> {
  return database.read(() => ({
    rows: database
      .all<ExperimentRow>('SELECT * FROM experiments ORDER BY id DESC LIMIT ? OFFSET ?', limit, offset)
      .map((row) => summaryOf(database, row)),
    total: database.number('SELECT count(*) FROM experiments'),
  }))
}

function membersOf(database: Database, experiment: number): MemberRow[] {
  return database.all<MemberRow>(
    `SELECT run, position, variant, ${IS_ENDED} AS isEnded, stop, generations, evaluations, seconds, ${OWNER}
     FROM ${MEMBERS} ORDER BY position, run`,
    experiment,
  )
}

/** In runs, with fractions for those that have begun. */
function workDone(members: readonly MemberRow[]): number {
  const shareOf = (row: MemberRow): number =>
    row.isEnded || (row.evaluations > 0 ? (budgetShare(JSON.parse(row.stop), row) ?? 0) : 0)
  return members.reduce((done, row) => done + shareOf(row), 0)
}

function warningOf(database: Database, experiment: number): string | null {
  const mixed = database.get(
    `SELECT 1 FROM ${MEMBERS} GROUP BY position HAVING count(DISTINCT evaluator_fingerprint) > 1`,
    experiment,
  )
  return mixed ? "The evaluator's files changed during the experiment, so its runs may not compare." : null
}

export function getExperiment(database: Database, experiment: number): ExperimentDetails {
  return database.read(() => {
    const row = rowOf(database, experiment)
    const summary = summaryOf(database, row)
    const members = membersOf(database, experiment)
    const groups = new Map<number, ExperimentGroup>()
    for (const member of members) {
      const group = groups.get(member.position) ?? { name: member.variant, runs: [], statuses: [], ended: [] }
      groups.set(member.position, group)
      group.runs.push(member.run)
      group.statuses.push(statusOf(member))
      if (member.status === 'finished') group.ended.push(member.run)
    }
    const done = workDone(members)
    const pace = (done - (row.done_before ?? 0)) / ((Date.now() - (row.resumed_at ?? 0)) / 1000)
    return {
      ...summary,
      groups: [...groups.values()],
      warning: warningOf(database, experiment),
      share: summary.total > 0 ? done / summary.total : 1,
      secondsLeft: summary.status === 'running' && pace > 0 ? (summary.total - done) / pace : null,
    }
  })
}

export interface WaitingRun {
  run: number
  /** That of its variant. */
  position: number
  status: RunStatus
}

/** The head of the queue, with the runs that are under way. */
export function waitingRuns(database: Database, experiment: number, limit: number): WaitingRun[] {
  return database
    .all<MemberRow>(
      `SELECT run, position, ${OWNER} FROM ${MEMBERS} AND ${IS_WAITING} ORDER BY run LIMIT ?`,
      experiment,
      limit,
    )
    .map((row) => ({ run: row.run, position: row.position, status: statusOf(row) }))
}

/** Whether `token` still has the experiment, and the experiment the run. */
export function isWaitingFor(database: Database, token: string, experiment: number, run: number): boolean {
  const row = database.get<OwnerColumns>(
    `SELECT ${OWNER} FROM ${MEMBERS} AND ${IS_WAITING} AND run = ?
       AND experiment IN (SELECT id FROM experiments WHERE owner_token = ?)`,
    experiment,
    run,
    token,
  )
  return row !== undefined && statusOf(row) !== 'running'
}

export interface Claim {
  token: string
  /** Whether any window goes on with it, should this process end. */
  isAutomatic: boolean
  /** Left out, as many as before. */
  workers?: number
}

export function claimExperiment(database: Database, experiment: number, claim: Claim): void {
  database.write(() => {
    const row = rowOf(database, experiment)
    if (statusOf(row) === 'running' && row.owner_token !== claim.token)
      throw new InputError(`Experiment ${experiment} is already running, in process ${row.owner_pid}.`)
    database.run(
      `UPDATE experiments SET status = 'running', error = NULL, is_automatic = @isAutomatic, workers = @workers,
         resumed_at = @now, done_before = @done,
         owner_token = @token, owner_host = @host, owner_pid = @pid, owner_seen_at = @now WHERE id = @experiment`,
      {
        experiment,
        token: claim.token,
        isAutomatic: Number(claim.isAutomatic),
        workers: claim.workers ?? row.workers,
        done: workDone(membersOf(database, experiment)),
        host: hostname(),
        pid: process.pid,
        now: Date.now(),
      },
    )
  })
}

/** Takes up the experiments that a window was running when it ended. */
export function claimAbandoned(database: Database, token: string): number[] {
  const abandoned = (): ExperimentRow[] =>
    database
      .all<ExperimentRow>(`SELECT * FROM experiments WHERE status = 'running' AND is_automatic`)
      .filter((row) => statusOf(row) === 'interrupted')
  // Looking first spares the write lock, since there are hardly ever any.
  if (abandoned().length === 0) return []
  return database.write(() => {
    const experiments = abandoned().map(({ id }) => id)
    for (const experiment of experiments) claimExperiment(database, experiment, { token, isAutomatic: true })
    return experiments
  })
}

/** The experiments that `token` has, oldest first. Asking is what keeps them its own. */
export function renewClaims(
  database: Database,
  token: string,
): { experiment: number; workers: number | null }[] {
  const rows = database.all<ExperimentRow>(
    'SELECT * FROM experiments WHERE owner_token = ? ORDER BY id',
    token,
  )
  if (rows.some((row) => Date.now() - (row.owner_seen_at ?? 0) >= RENEWAL_MILLISECONDS))
    database.run('UPDATE experiments SET owner_seen_at = ? WHERE owner_token = ?', Date.now(), token)
  return rows.map(({ id, workers }) => ({ experiment: id, workers }))
}

/** Leaves a window's experiments for the next window, and pauses the others. */
export function releaseClaims(database: Database, token: string): void {
  if (!database.get('SELECT 1 FROM experiments WHERE owner_token = ?', token)) return
  database.run(
    `UPDATE experiments SET status = iif(is_automatic, status, 'paused'), ${NO_OWNER} WHERE owner_token = ?`,
    token,
  )
}

/** Whichever process has it sees this, and pauses its runs. */
export function markPaused(database: Database, experiment: number, error?: string): void {
  database.run(
    `UPDATE experiments SET status = 'paused', error = ?, ${NO_OWNER} WHERE id = ?`,
    error ?? null,
    experiment,
  )
}

export function deleteExperiment(database: Database, experiment: number): void {
  database.write(() => {
    rowOf(database, experiment)
    database.run(
      `DELETE FROM runs WHERE status = 'queued' AND id IN (SELECT run FROM experiment_runs WHERE experiment = ?)`,
      experiment,
    )
    database.run('DELETE FROM experiments WHERE id = ?', experiment)
  })
}
