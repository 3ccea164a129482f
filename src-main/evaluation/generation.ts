// Scoring with whatever the project has, and the local search that goes with it.
import type { Cost, Evolution } from '#engine/evolution.ts'
import type { Individual } from '#engine/individual.ts'
import type { Pacer } from '#shared/pacer.ts'
import { Judging } from './judging.ts'
import {
  scoreByEvaluator,
  scoreByFormulas,
  type Interruption,
  type PoolSettings,
  type Scoring,
} from './scorer.ts'

export interface Means {
  /** For an evaluator outside the engine. */
  pool: PoolSettings | undefined
  interruption: Interruption
  /** For one inside it, which would otherwise hold the thread. */
  pacer: Pacer
}

/** Scores individuals just as they are, unless they are bred from `population`. Gives nothing if interrupted first. */
export async function scoreIndividuals(
  scoring: Scoring,
  candidates: readonly Individual[],
  { pool, interruption, pacer }: Means,
  { population, counted }: { population?: readonly Individual[]; counted?: Set<string> } = {},
): Promise<Cost | undefined> {
  if (pool) return scoreByEvaluator(scoring, candidates, pool, interruption, counted)
  if (!scoring.plan.judge) return scoreByFormulas(scoring, candidates)
  const judging = new Judging(scoring, population)
  for (const candidate of candidates) {
    judging.score(candidate)
    if (!pacer.isDue(Infinity)) continue
    await pacer.rest()
    if (interruption.isDraining) return undefined
  }
  return judging.cost
}

export function scoreGeneration(
  evolution: Evolution,
  candidates: readonly Individual[],
  means: Means,
): Promise<Cost | undefined> {
  const { plan, population } = evolution
  return plan.search.localSearch.probe
    ? scoreAndProbe(evolution, candidates, means)
    : scoreIndividuals(evolution, candidates, means, { population })
}

/** All the candidates' searches advance in step, so that each round keeps the workers busy. */
async function scoreAndProbe(
  evolution: Evolution,
  candidates: readonly Individual[],
  means: Means,
): Promise<Cost | undefined> {
  const { plan, population } = evolution
  const { representation, search } = plan
  const counted = new Set<string>()
  const cost = await scoreIndividuals(evolution, candidates, means, { population, counted })
  if (!cost) return undefined
  const living = new Set(population.map(({ genome }) => representation.identity(genome, false)))
  const isNew = ({ genome, isOpenToTuning, failure }: Individual): boolean =>
    isOpenToTuning &&
    failure === undefined &&
    Boolean(representation.adjustable?.read(genome).length) &&
    !living.has(representation.identity(genome, false))
  const searches = new Map(candidates.filter(isNew).map((one) => [one, search.localSearch.probe?.(one)]))
  for (;;) {
    const variants: Individual[] = []
    for (const [candidate, probing] of searches) {
      const { done, value } = (probing as Generator<Individual, Individual>).next()
      if (done) {
        const { genome, fitness, violation, measures } = value
        Object.assign(candidate, { genome, fitness, violation, measures })
        searches.delete(candidate)
      } else variants.push(value)
    }
    if (variants.length === 0) return cost
    const round = await scoreIndividuals(evolution, variants, means, { counted })
    if (!round) return undefined
    cost.evaluations += round.evaluations
    cost.cacheHits += round.cacheHits
  }
}
