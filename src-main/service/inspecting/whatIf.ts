// What a change to an individual would do, and what each of its parts is worth. Nothing here changes the run.
import { relativeOf } from '#analysis/history.ts'
import type { Change, Knockout, Variant } from '#shared/subjects/lineage.ts'
import { EVALUATOR_PREVIEW } from '#shared/subjects/pictures.ts'
import { InputError } from '#shared/problems.ts'
import type { Database } from '#store/database.ts'
import { pictureOf } from './pictures.ts'
import type { SavedRun } from '../savedRuns/savedRun.ts'
import { SideScorer } from './sideScorer.ts'

/** Without an idle node a function rounds differently, which is neither a gain nor a loss. */
const ROUNDING = 1e-13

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
  const { representation, goals, project } = saved.plan
  const scorer = new SideScorer(database, saved, saved.history.individual(id))
  const [variant] = await scorer.score(
    [{ genome: changedGenome(saved, id, changes) }],
    signal,
    (_, scored) => scored,
  )
  return {
    view: representation.view(variant.genome),
    fitness: relativeOf(variant).fitness,
    brokenRules: goals.brokenRules(variant),
    failure: variant.failure ?? null,
    picture:
      project.preview?.kind === EVALUATOR_PREVIEW
        ? pictureOf(saved.loaded, () => variant, scorer.drawnFor(variant))
        : undefined,
  }
}

/** The evaluations that `scoreKnockouts` takes, retries aside. Texts that the run has already scored are free. */
export function knockoutCost(
  database: Database,
  saved: SavedRun,
  id: number,
  signal: AbortSignal,
): Promise<number> {
  const original = saved.history.individual(id)
  return new SideScorer(database, saved, original).cost(
    saved.plan.representation.knockOut(original.genome),
    signal,
  )
}

export async function scoreKnockouts(
  database: Database,
  saved: SavedRun,
  id: number,
  signal: AbortSignal,
  workers?: number,
): Promise<Knockout[]> {
  const { representation, ranking, judge } = saved.plan
  const original = saved.history.individual(id)
  if (!original.isSound)
    throw new InputError('This individual has no fitness to lose: it failed, or breaks a rule.')
  const lossesOf = (fitness: readonly number[]): number[] =>
    ranking.signs.map((sign, objective) => {
      const loss = sign * (fitness[objective] - original.fitness[objective]) || 0
      return judge && Math.abs(loss / original.fitness[objective]) < ROUNDING ? 0 : loss
    })
  return new SideScorer(database, saved, original).score(
    representation.knockOut(original.genome),
    signal,
    ({ part, slot, action }, { isSound, fitness }) => ({
      part,
      slot,
      action,
      losses: isSound ? lossesOf(fitness) : null,
    }),
    workers,
  )
}
