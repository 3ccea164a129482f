import { usesOperators } from '../../algorithms/index.ts'
import type { Ranking } from '../../ranking.ts'
import type { SearchSettings } from '../definition.ts'
import type { CellSpace } from './space.ts'

/** What suits these genes and objectives. It looks at their kinds and numbers alone. */
export function defaultSearch(
  space: CellSpace,
  ranking: Ranking,
  chosen?: string,
): SearchSettings & { algorithm: string } {
  const numbers = space.scales.filter(({ isOrdered }) => isOrdered).length
  const hasOrders = space.orders.length > 0
  const isMostlyNumbers = !hasOrders && 2 * numbers >= space.length
  const algorithm =
    chosen ??
    (ranking.isPareto
      ? 'nsga2'
      : hasOrders
        ? 'one-to-one'
        : isMostlyNumbers
          ? 'differential-evolution'
          : 'plus')

  if (algorithm === 'differential-evolution')
    return { algorithm, population: Math.min(100, 20 + space.length) }
  if (!usesOperators(algorithm)) return { algorithm }
  const sizes = algorithm === 'plus' ? { mu: 50, lambda: 50 } : {}
  if (!hasOrders) {
    const isAllBits = space.scales.every(({ count, isOrdered }) => count <= 2 && !isOrdered)
    const mutation = { kind: numbers > 0 ? 'polynomial' : isAllBits ? 'bit-flip' : 'random' }
    return { algorithm, ...sizes, crossover: { kind: numbers > 0 ? 'sbx' : 'uniform' }, mutation }
  }
  // Inver-over serves problems where neighbours matter, and swaps and insertions those where places do.
  const ordered = space.orders.reduce((total, { start, end }) => total + end - start, 0)
  const moves = ['inversion', 'insertion', 'swap'].map((kind) => ({ kind, probability: 0.1 }))
  const others = ordered < space.length ? [{ kind: 'polynomial', probability: 0.5 }] : []
  return {
    algorithm,
    ...sizes,
    crossover: { kind: 'inver-over', probability: 0.8 },
    mutation: [...moves, ...others],
  }
}
