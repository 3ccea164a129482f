// New runs that are made from saved ones.
import { Evolution } from '#engine/evolution.ts'
import { Random } from '#engine/random.ts'
import { toJson } from '#shared/json.ts'
import { MAP_ELITES } from '#shared/subjects/map.ts'
import type { Pacer } from '#shared/pacer.ts'
import { InputError } from '#shared/problems.ts'
import type { Budget } from '#shared/project/schema.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import type { Database } from '#store/database.ts'
import { insertFork, settingsAt } from '#store/upkeep/fork.ts'
import { gaugesAt } from '#store/history/generations.ts'
import { labelRuns } from '#store/tables/labels.ts'
import type { Lease } from '#store/lease.ts'
import { appendLog } from '#store/tables/log.ts'
import { getGivenGenomes, getRun } from '#store/tables/runs.ts'
import { foundersFrom, type Ancestor } from '../running/descendants.ts'
import { beginRun, randomSeed, withBudget } from '../running/launch.ts'
import { storedProject, type SavedRun } from './savedRun.ts'

/** From the start, with the project that a run stored and the settings that it has now. */
export function beginAgain(
  database: Database,
  saved: SavedRun,
  seed = randomSeed(),
  ancestor?: Ancestor,
  budget?: Budget,
): Lease {
  const { run, name, tags, stop } = saved.details()
  const given = ancestor
    ? foundersFrom(saved, ancestor, seed)
    : { genomes: getGivenGenomes(database, run), origin: '' }
  return database.write(() => {
    const lease = beginRun(database, saved.loaded, { seed, given })
    database.run('UPDATE runs SET stop = ? WHERE id = ?', toJson(withBudget(stop, budget)), lease.run)
    labelRuns(database, [lease.run], { name: name.replace(/(, fork at \d+)+$/, ''), tag: tags })
    appendLog(database, lease.run, {
      generation: 0,
      level: 'info',
      message: `Has the settings of run ${run}.`,
    })
    return lease
  })
}

function requireGeneration(
  { run, individuals, generations, prunedBefore }: RunDetails,
  generation: number,
): void {
  if (individuals === 0) throw new InputError(`Run ${run} has not completed a generation yet.`)
  if (generation > generations)
    throw new InputError(`Run ${run} has no generation ${generation}. Its latest is ${generations}.`)
  if (generation < prunedBefore) {
    throw new InputError(
      `Generation ${generation} of run ${run} was pruned. The earliest to fork from is ${prunedBefore}.`,
    )
  }
}

/** The fork is left paused. With no generation, it is from the latest. */
export function forkRun(
  database: Database,
  wanted: { run: number; generation?: number; seed?: number; name?: string },
  pacer: Pacer,
): Promise<{ run: number; generation: number; forkSeed: number }> {
  return database.snapshot(async (source) => {
    const details = getRun(source, wanted.run)
    const { generation = details.generations, seed: forkSeed = randomSeed() } = wanted
    requireGeneration(details, generation)
    const search = settingsAt(source, details, 'search', generation)
    const plan = storedProject(source, { ...details, search }).requirePlan()
    const algorithm = plan.search.algorithm.recall?.(
      plan.search.settings,
      gaugesAt(source, details.run, generation),
    )
    const fork = {
      ...{ source, details, generation, algorithm },
      name: wanted.name ?? `${details.name}, fork at ${generation}`,
      message: `Forked from run ${details.run} at generation ${generation}, with fork seed ${forkSeed}.`,
      random: new Random(forkSeed).save(),
      // An algorithm's own state is only saved for the latest generation.
      isHandedOver: !algorithm && new Evolution(plan, forkSeed).checkpoint().algorithm !== undefined,
      isBestProgress:
        !plan.ranking.isPareto && !plan.project.noise?.rescore && search.algorithm !== MAP_ELITES,
    }
    return { run: await insertFork(database, fork, pacer), generation, forkSeed }
  })
}
