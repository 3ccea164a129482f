import type { Checkpoint } from '#engine/evolution.ts'
import type { Plan } from '#engine/plan.ts'
import { BY_EYE } from '#shared/subjects/byEye.ts'
import { toJson } from '#shared/json.ts'
import { InputError } from '#shared/problems.ts'
import type { StopRules } from '#shared/project/schema.ts'
import type { EndReason, RunDetails, RunSummary } from '#shared/subjects/runs.ts'
import { checksumOf, requireIntact } from '../history/checksums.ts'
import { favouriteOf } from './choices.ts'
import type { Database } from '../database.ts'
import { statusOf, type OwnerColumns } from '../lease.ts'

/** The status of a run that is being copied in or removed. It counts as deleted, and cannot be restored. */
export const PARTIAL = 'partial'

/** The columns of a `RunRow`. */
export const RUN_COLUMNS = 'runs.*, (SELECT json_group_array(tag) FROM run_tags WHERE run = runs.id) AS tags'

export interface RunRow extends OwnerColumns {
  id: number
  name: string
  created_at: string
  seed: number
  project_file: string
  objectives: string
  is_pareto: number
  search: string
  stop: string
  reason: EndReason | null
  error: string | null
  generations: number
  individuals: number
  evaluations: number
  cache_hits: number
  failures: number
  seconds: number
  digest: string
  leader: number | null
  best_fitness: string | null
  revision: number
  note: string
  tags: string
  deleted_at: string | null
  pruned_before: number
  forked_from: number | null
  forked_at: number | null
  is_imported: number
}

export interface NewRun {
  file: string
  source: string
  plan: Plan
  seed: number
  stop: StopRules
}

export function insertRun(database: Database, { file, source, plan, seed, stop }: NewRun): number {
  const { name, objectives } = plan.project
  const { lastInsertRowid } = database.run(
    `INSERT INTO runs (name, created_at, seed, project_file, objectives, is_pareto, search, stop, status)
     VALUES (?, ?, ?, ?, ?, ?, ?, ?, 'paused')`,
    name,
    new Date().toISOString(),
    seed,
    file,
    toJson(objectives),
    Number(plan.ranking.isPareto),
    toJson(plan.search.settings),
    toJson(stop),
  )
  database.run('INSERT INTO run_projects VALUES (?, ?)', lastInsertRowid, source)
  return Number(lastInsertRowid)
}

export function summaryOf(row: RunRow): RunSummary {
  const { id: run, name, reason, generations, evaluations, failures, seconds, seed } = row
  const isByEye = JSON.parse(row.search).algorithm === BY_EYE
  const stored = statusOf(row)
  // However it came to rest, its gallery is whole and there is nothing to resume.
  const isWaiting = isByEye && row.individuals > 0 && (stored === 'paused' || stored === 'interrupted')
  const status = isWaiting ? 'waiting' : stored
  return {
    ...{ run, name, status, reason, generations, evaluations, failures, seconds, seed },
    createdAt: row.created_at,
    tags: JSON.parse(row.tags),
    note: row.note,
    objectives: JSON.parse(row.objectives),
    isByEye,
    bestFitness: isByEye ? null : JSON.parse(row.best_fitness ?? 'null'),
  }
}

export function runningRuns(database: Database): number[] {
  const rows = database.all<RunRow>(`SELECT * FROM runs WHERE status = 'running'`)
  return rows.filter((row) => statusOf(row) === 'running').map(({ id }) => id)
}

export function getRun(database: Database, run: number): RunDetails {
  const row = database.get<RunRow & { pending: number }>(
    `SELECT ${RUN_COLUMNS}, (SELECT coalesce(sum(calls), 0) FROM evaluations
       WHERE run = runs.id AND generation = runs.generations + (runs.individuals > 0)) AS pending
     FROM runs WHERE id = ? AND status != '${PARTIAL}'`,
    run,
  )
  if (!row) throw new InputError(`There is no run ${run} in ${database.file}.`)
  if (row.deleted_at !== null) {
    throw new InputError(
      `Run ${run} was deleted. Restore it under Runs, Recently deleted, or with "cultivar restore ${run}".`,
    )
  }
  const summary = summaryOf(row)
  const favourite = summary.isByEye ? favouriteOf(database, run, row.generations, row.leader) : null
  return {
    ...summary,
    file: row.project_file,
    individuals: row.individuals,
    cacheHits: row.cache_hits,
    pendingEvaluations: row.pending,
    isPareto: row.is_pareto === 1,
    search: JSON.parse(row.search),
    stop: JSON.parse(row.stop),
    digest: row.digest,
    revision: row.revision,
    prunedBefore: row.pruned_before,
    fork: row.forked_at === null ? null : { run: row.forked_from, generation: row.forked_at },
    leader: favourite ?? row.leader,
    favourite,
    error: row.error,
  }
}

/** Whether it came from a run file, or is a fork of one that did. */
export function isImported(database: Database, run: number): boolean {
  return database.get<RunRow>('SELECT * FROM runs WHERE id = ?', run)?.is_imported === 1
}

/** The project file's text as it was when the run began. */
export function getProjectSource(database: Database, run: number): string {
  return database.get<{ source: string }>('SELECT source FROM run_projects WHERE run = ?', run)?.source ?? ''
}

export function getCheckpoint(database: Database, run: number): Checkpoint | undefined {
  const row = database.get<{ checksum: number; state: string }>(
    'SELECT * FROM checkpoints WHERE run = ?',
    run,
  )
  if (!row) return undefined
  requireIntact(database, `the checkpoint of run ${run}`, row.checksum, checksumOf(row.state))
  return JSON.parse(row.state)
}

export function putCheckpoint(database: Database, run: number, checkpoint: Checkpoint): void {
  const state = toJson(checkpoint)
  database.run('REPLACE INTO checkpoints VALUES (?, ?, ?)', run, checksumOf(state), state)
}

/** Records which evaluator a run now has. True if it had a different one before. */
export function swapEvaluatorFingerprint(database: Database, run: number, fingerprint: string): boolean {
  const before = database.get('SELECT evaluator_fingerprint AS value FROM runs WHERE id = ?', run)?.value
  database.run('UPDATE runs SET evaluator_fingerprint = ? WHERE id = ?', fingerprint, run)
  return before !== null && before !== fingerprint
}

export function markStopped(database: Database, run: number): void {
  database.run(`UPDATE runs SET status = 'stopped', reason = 'user', owner_token = NULL WHERE id = ?`, run)
}

/** Kept with the run, so that it can start again though the file or the run that they came from is gone. */
export function insertGivenGenomes(database: Database, run: number, genomes: readonly Uint8Array[]): void {
  genomes.forEach((genome, position) =>
    database.run('INSERT INTO given_genomes VALUES (?, ?, ?)', run, position, genome),
  )
}

export function getGivenGenomes(database: Database, run: number): Uint8Array[] {
  return database
    .all<{ genome: Uint8Array }>('SELECT genome FROM given_genomes WHERE run = ? ORDER BY position', run)
    .map(({ genome }) => genome)
}
