import { usesOperators } from '../../algorithms/index.ts'
import type { Judge } from '../../model.ts'
import type { Ranking } from '../../ranking.ts'
import type { SearchSettings } from '../definition.ts'
import type { Layout } from './layout.ts'

/** What suits this grid and its evaluator. */
export function defaultSearch(
  { functions, isFree, hasValues }: Layout,
  judge: Judge | undefined,
  ranking: Ranking,
  algorithm = 'plus',
): SearchSettings & { algorithm: string } {
  if (!usesOperators(algorithm)) return { algorithm }
  const isTable = judge?.trainingRows !== undefined
  // A circuit gets on by drifting across plateaus. A formula gets stuck in a close fit of the wrong shape.
  const isCircuit = functions.every(({ kernels }) => kernels.gate)
  const tuner = isTable ? 'levenberg-marquardt' : algorithm === 'asynchronous' ? 'none' : 'nelder-mead'
  const isAlone = algorithm === 'plus' && !ranking.isPareto
  // With no objective of size, only more removals than insertions keep a graph from bloating.
  const moves = isAlone
    ? { 'insert-node': 1, 'bypass-node': 2 }
    : { 'insert-node': 1, 'bypass-node': 1, graft: 1 }
  const weights = { 'single-active': 1, ...(isFree && !isCircuit && moves) }
  return {
    algorithm,
    // Children that compute what their parent does must be let in, or there is no drift.
    ...(algorithm === 'plus' &&
      (isAlone ? { mu: 1, lambda: 4, removeClones: false } : { mu: 100, lambda: 100 })),
    ...(algorithm === 'plus' && isTable && !isCircuit && ranking.signs[0] > 0 && { restartAfter: 50 }),
    mutation: Object.entries(weights).map(([kind, weight]) => ({ kind, weight })),
    reorder: isFree && isCircuit ? 0.1 : 0,
    localSearch: { kind: hasValues ? tuner : 'none' },
  }
}
