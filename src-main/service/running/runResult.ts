import type { SimplifiedFormula } from '#shared/functions/simplified.ts'
import type { DesignMap } from '#shared/subjects/map.ts'
import type { Fitness, RunDetails } from '#shared/subjects/runs.ts'
import { formulaOf } from '../inspecting/formulas.ts'
import { mapOf } from '../inspecting/maps.ts'
import type { SavedRun } from '../savedRuns/savedRun.ts'

type Counts = 'generations' | 'evaluations' | 'failures' | 'seconds' | 'individuals' | 'cacheHits'

/** What the command line prints as JSON, and what the package's functions return. */
export interface RunResult extends Pick<
  RunDetails,
  'run' | 'status' | 'reason' | 'digest' | 'seed' | 'search' | Counts
> {
  best: {
    id: number
    fitness: Fitness
    text: string
    measures: Record<string, number>
    formula?: SimplifiedFormula
  } | null
  nearestMiss?: { id: number; text: string; brokenRules: string[] }
  front?: (readonly number[])[]
  frontIds?: number[]
  frontFormulas?: SimplifiedFormula[]
  map?: DesignMap
  error?: string
}

export function resultOf(saved: SavedRun): RunResult {
  const details = saved.details()
  const { run, status, reason, generations, evaluations, failures, seconds, digest, error } = details
  const { seed, individuals, cacheHits, search } = details
  const first = details.leader === null ? undefined : saved.history.individual(details.leader)
  const leader = first && saved.record(first)
  const front = details.isPareto ? saved.plan.ranking.front(saved.population()) : undefined
  const formula = first && formulaOf(saved, first.genome)
  return {
    ...{ run, status, reason, generations, evaluations, failures, seconds, digest },
    best:
      leader && (details.bestFitness || details.favourite)
        ? { id: leader.id, fitness: leader.fitness, text: leader.text, measures: leader.measures, formula }
        : null,
    nearestMiss:
      leader && leader.brokenRules.length > 0
        ? { id: leader.id, text: leader.text, brokenRules: leader.brokenRules }
        : undefined,
    front: front?.map(({ fitness }) => fitness),
    frontIds: front?.map(({ id }) => id),
    frontFormulas: formula && front?.map(({ genome }) => formulaOf(saved, genome) as SimplifiedFormula),
    map: mapOf(saved),
    ...{ seed, individuals, cacheHits, search, error: error ?? undefined },
  }
}
