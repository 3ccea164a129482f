// Scoring variants of an individual on the side. Nothing here changes the run.
import { availableParallelism } from 'node:os'
import { relativeOf } from '#analysis/history.ts'
import { Individual } from '#engine/individual.ts'
import { scoreByEvaluator, scoreByFormulas } from '#evaluation/scorer.ts'
import type { Change, Knockout, Variant } from '#shared/lineage.ts'
import { InputError } from '#shared/problems.ts'
import type { Database } from '#store/database.ts'
import { findEvaluation } from '#store/evaluations.ts'
import type { SavedRun } from './savedRun.ts'

/** Variants take their original's id, and so its noisy trials: a difference is then the change's, not luck's. */
async function scoreAside(
  database: Database,
  saved: SavedRun,
  original: Individual,
  genomes: unknown[],
  signal: AbortSignal,
  workers = availableParallelism(),
): Promise<Individual[]> {
  const generation = saved.details().generations + 2
  const variants = genomes.map((genome) =>
    Object.assign(new Individual(genome, 'edit', [original.id]), { id: original.id, generation }),
  )
  const evaluator = saved.loaded.createEvaluator()
  if (!evaluator) {
    scoreByFormulas(saved, variants)
    return variants
  }
  const cache = {
    find: (key: string) => findEvaluation(database, saved.run, key, generation - 1, Infinity),
    keep: () => {},
  }
  const pool = { evaluator, cache, workers, onFailedCall: () => {} }
  const cost = await scoreByEvaluator(saved, variants, pool, { isDraining: false, signal }).finally(() =>
    evaluator.close(),
  )
  if (!cost) throw new InputError('Cancelled.')
  return variants
}

export function changedGenome(saved: SavedRun, id: number, changes: readonly Change[]): unknown {
  return saved.plan.representation.edit(saved.history.individual(id).genome, changes)
}

export async function scoreVariant(
  database: Database,
  saved: SavedRun,
  id: number,
  changes: readonly Change[],
  signal: AbortSignal,
): Promise<Variant> {
  const { representation, goals } = saved.plan
  const [variant] = await scoreAside(
    database,
    saved,
    saved.history.individual(id),
    [changedGenome(saved, id, changes)],
    signal,
  )
  return {
    view: representation.view(variant.genome),
    fitness: relativeOf(variant).fitness,
    brokenRules: goals.brokenRules(variant),
    failure: variant.failure ?? null,
  }
}

/** The most evaluations that `scoreKnockouts` takes, retries aside. Texts that the run has already scored are free. */
export function knockoutCost({ plan, history }: SavedRun, id: number): number {
  return (
    plan.representation.knockOut(history.individual(id).genome).length * (plan.project.noise?.trials ?? 1)
  )
}

export async function scoreKnockouts(
  database: Database,
  saved: SavedRun,
  id: number,
  signal: AbortSignal,
  workers?: number,
): Promise<Knockout[]> {
  const { representation, ranking } = saved.plan
  const original = saved.history.individual(id)
  if (!original.isSound)
    throw new InputError('This individual has no fitness to lose: it failed, or breaks a rule.')
  const knocked = representation.knockOut(original.genome)
  const variants = await scoreAside(
    database,
    saved,
    original,
    knocked.map(({ genome }) => genome),
    signal,
    workers,
  )
  return knocked.map(({ part, slot, action }, index) => {
    const { isSound, fitness } = variants[index]
    return {
      part,
      slot,
      action,
      losses: isSound
        ? ranking.signs.map(
            (sign, objective) => sign * (fitness[objective] - original.fitness[objective]) || 0,
          )
        : null,
    }
  })
}
