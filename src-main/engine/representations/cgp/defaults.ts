import type { Judge } from '../../model.ts'
import type { Ranking } from '../../ranking.ts'
import type { SearchSettings } from '../definition.ts'
import type { Layout } from './layout.ts'

/** What suits this grid and its evaluator. */
export function defaultSearch(
  layout: Layout,
  judge: Judge | undefined,
  ranking: Ranking,
  chosen?: string,
): SearchSettings & { algorithm: string } {
  const algorithm = chosen ?? (ranking.isPareto ? 'nsga2' : 'plus')
  if (['random', 'beam', 'differential-evolution', 'cma-es'].includes(algorithm)) return { algorithm }
  const tuner = !layout.hasValues ? 'none' : judge?.trainingRows ? 'levenberg-marquardt' : 'nelder-mead'
  return {
    algorithm,
    // Children that compute what their parent does must be let in, or there is no drift.
    ...(algorithm === 'plus' && { mu: 1, lambda: 4, removeClones: false }),
    mutation: { kind: 'single-active' },
    localSearch: { kind: tuner },
  }
}
