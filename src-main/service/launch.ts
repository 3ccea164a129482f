// Getting a run ready to advance: recorded, given its stop rules, and leased to this process.
import { randomInt } from 'node:crypto'
import type { Budget, Start, StopRules } from '#shared/project/schema.ts'
import type { Database } from '#store/database.ts'
import { takeLease, type Lease } from '#store/lease.ts'
import { appendLog } from '#store/log.ts'
import { changeStopRules, insertGivenGenomes, insertRun, swapEvaluatorFingerprint } from '#store/runs.ts'
import { consentRequestOf } from './consent.ts'
import { loadGivenGenomes, type GivenGenomes } from './givenGenomes.ts'
import type { LoadedProject } from './projects.ts'
import type { SavedRun } from './savedRun.ts'

export const randomSeed = (): number => randomInt(1_000_000_000)

/** Any budget that is given replaces all the old ones. A target stays. */
function withBudget(stop: StopRules, budget: Budget = {}): StopRules {
  const given = Object.entries(budget).filter(([, limit]) => limit !== undefined)
  return given.length > 0 ? { ...Object.fromEntries(given), target: stop.target } : stop
}

export function beginRun(
  database: Database,
  loaded: LoadedProject,
  options: { seed?: number; budget?: Budget; start?: Start; given?: GivenGenomes },
): Lease {
  const plan = loaded.requirePlan()
  const given = options.given ?? loadGivenGenomes(database, loaded, options.start)
  const seed = options.seed ?? plan.project.seed ?? randomSeed()
  const fingerprint = consentRequestOf(loaded)?.fingerprint
  return database.write(() => {
    const { file, source } = loaded
    const run = insertRun(database, { file, source, plan, seed, stop: withBudget(plan.stop, options.budget) })
    insertGivenGenomes(database, run, given.genomes)
    if (fingerprint) swapEvaluatorFingerprint(database, run, fingerprint)
    appendLog(database, run, {
      generation: 0,
      level: 'info',
      message: `Started with seed ${seed}${given.origin && `, from ${given.origin}`}.`,
    })
    return takeLease(database, run)
  })
}

export function continueRun(
  database: Database,
  saved: SavedRun,
  budget?: Budget,
): Lease & { warning?: string } {
  const fingerprint = consentRequestOf(saved.loaded)?.fingerprint
  return database.write(() => {
    const details = saved.details()
    const { run, generations: generation } = details
    const lease = takeLease(database, run)
    changeStopRules(database, details, withBudget(details.stop, budget))
    appendLog(database, run, { generation, level: 'info', message: 'Resumed.' })
    if (!fingerprint || !swapEvaluatorFingerprint(database, run, fingerprint)) return lease
    const warning =
      "The evaluator's files have changed. Scores from before are kept, and may not compare with new ones."
    appendLog(database, run, { generation, level: 'warning', message: warning })
    return { ...lease, warning }
  })
}
