// Getting a run ready to advance: recorded, given its stop rules, and leased to this process.
import { randomInt } from 'node:crypto'
import type { Budget, Start, StopRules } from '#shared/project/schema.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import type { Database } from '#store/database.ts'
import { insertDataset } from '#store/tables/datasets.ts'
import { leaveQueue } from '#store/tables/experiments.ts'
import { takeLease, type Lease } from '#store/lease.ts'
import { appendLog } from '#store/tables/log.ts'
import { insertPluginSources } from '#store/tables/plugins.ts'
import { insertGivenGenomes, insertRun, swapEvaluatorFingerprint } from '#store/tables/runs.ts'
import { changeSetting } from '#store/tables/settingsChanges.ts'
import { consentRequestOf } from '../projects/consent.ts'
import { loadGivenGenomes, type GivenGenomes } from './givenGenomes.ts'
import type { LoadedProject } from '../projects/loadedProject.ts'
import type { SavedRun } from '../savedRuns/savedRun.ts'

export const randomSeed = (): number => randomInt(1_000_000_000)

/** Any budget that is given replaces all the old ones. A target stays. */
export function withBudget(stop: StopRules, budget: Budget = {}): StopRules {
  const given = Object.entries(budget).filter(([, limit]) => limit !== undefined)
  return given.length > 0 ? { ...Object.fromEntries(given), target: stop.target } : stop
}

interface RunOptions {
  budget?: Budget
  start?: Start
  given?: GivenGenomes
}

/** Reads once what the project's runs begin with. The result records a run, and belongs in a transaction. */
export function runRecorder(
  database: Database,
  loaded: LoadedProject,
  options: RunOptions = {},
): (seed: number, event: 'Started' | 'Queued') => number {
  const { file, source } = loaded
  const plan = loaded.requirePlan()
  const given = options.given ?? loadGivenGenomes(database, loaded, options.start)
  const fingerprint = consentRequestOf(loaded)?.fingerprint
  return (seed, event) => {
    const run = insertRun(database, { file, source, plan, seed, stop: withBudget(plan.stop, options.budget) })
    if (loaded.dataset) insertDataset(database, run, loaded.dataset)
    if (loaded.plugins) insertPluginSources(database, run, loaded.plugins.files.sources)
    insertGivenGenomes(database, run, given.genomes)
    if (fingerprint) swapEvaluatorFingerprint(database, run, fingerprint)
    appendLog(database, run, {
      generation: 0,
      level: 'info',
      message: `${event} with seed ${seed}${given.origin && `, from ${given.origin}`}.`,
    })
    return run
  }
}

export function beginRun(
  database: Database,
  loaded: LoadedProject,
  options: RunOptions & { seed?: number },
): Lease {
  const record = runRecorder(database, loaded, options)
  const seed = options.seed ?? loaded.requirePlan().project.seed ?? randomSeed()
  return database.write(() => takeLease(database, record(seed, 'Started')))
}

/** For the user's own wish to go on, after which no experiment's queue starts the run again. */
export function continueRun(
  database: Database,
  saved: SavedRun,
  budget?: Budget,
): Lease & { warning?: string } {
  const fingerprint = consentRequestOf(saved.loaded)?.fingerprint
  return database.write(() => {
    const details = saved.details()
    const lease = leaseRun(database, details, fingerprint)
    changeSetting(database, details, 'stop', withBudget(details.stop, budget))
    leaveQueue(database, saved.run)
    return lease
  })
}

/** Leases a recorded run, whose evaluator now has `fingerprint`. Belongs in a transaction. */
export function leaseRun(
  database: Database,
  { run, status, generations: generation }: RunDetails,
  fingerprint: string | undefined,
): Lease & { warning?: string } {
  const lease = takeLease(database, run)
  appendLog(database, run, {
    generation,
    level: 'info',
    message: status === 'queued' ? 'Started.' : 'Resumed.',
  })
  if (!fingerprint || !swapEvaluatorFingerprint(database, run, fingerprint)) return lease
  const warning =
    "The evaluator's files have changed. Scores from before are kept, and may not compare with new ones."
  appendLog(database, run, { generation, level: 'warning', message: warning })
  return { ...lease, warning }
}
