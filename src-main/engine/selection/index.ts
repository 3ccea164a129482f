import type { Problems } from '#shared/problems.ts'
import type { Individual } from '../individual.ts'
import { named, oneOf, type Choice } from '../kinds.ts'
import type { Ranking } from '../ranking.ts'
import type { Selection, Selector } from './definition.ts'
import { lexicase } from './lexicase.ts'
import { nsga2Selection } from './nsga2.ts'
import { nsga2Tournament } from './nsga2Tournament.ts'
import { randomSelection } from './random.ts'
import { rank } from './rank.ts'
import { remainder } from './remainder.ts'
import { roulette } from './roulette.ts'
import { steadyState } from './steadyState.ts'
import { stochasticUniversal } from './stochasticUniversal.ts'
import { tournament } from './tournament.ts'
import { truncation } from './truncation.ts'

export const selectors: readonly Selector[] = [
  tournament,
  steadyState,
  truncation,
  roulette,
  stochasticUniversal,
  remainder,
  rank,
  randomSelection,
  lexicase,
  nsga2Selection,
  nsga2Tournament,
]

export const selectionSchema = oneOf('kind', selectors)

export function checkSelection(
  { kind }: Choice<'kind'>,
  { isPareto, signs }: Ranking,
  problems: Problems,
  added: readonly Selector[],
): void {
  const { needs } = named([...selectors, ...added], kind)
  if (needs === 'score' && isPareto) {
    problems.error(
      ['search', 'selection'],
      `"${kind}" needs one score for each individual, and a Pareto problem has several. Try "rank".`,
    )
  } else if (needs === 'fronts' && !isPareto && signs.length > 1) {
    problems.error(
      ['search', 'selection'],
      `"${kind}" ranks by Pareto fronts, but the ranking is lexicographic.`,
    )
  }
}

export function select(choice: Choice<'kind'>, count: number, from: Selection): Individual[] {
  return named(from.selectors ?? selectors, choice.kind).select(choice, count, from)
}

/** An endless supply of parents, selected `batch` at a time. */
export function parentSupply(choice: Choice<'kind'>, batch: number, from: Selection): () => Individual {
  let waiting: Individual[] = []
  return () => {
    if (waiting.length === 0) waiting = select(choice, batch, from)
    return waiting.pop() as Individual
  }
}
