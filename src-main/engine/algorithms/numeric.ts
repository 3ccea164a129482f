// What the algorithms that do arithmetic on genomes have in common.
import { InputError } from '#shared/problems.ts'
import type { Individual } from '../individual.ts'
import type { CellSpace } from '../representations/genes/space.ts'
import type { Subject } from './definition.ts'

/** Throws an `InputError` unless the project has rows of numbers, and one ranking of them. */
export function requireSpace({ representation: { space }, ranking }: Subject, title: string): CellSpace {
  if (!space) throw new InputError(`${title} does arithmetic on genes, and this representation has none.`)
  if (space.orders.length > 0)
    throw new InputError(`${title} cannot do arithmetic on a permutation. Try "one-to-one".`)
  if (!space.scales.some(({ isOrdered }) => isOrdered))
    throw new InputError(`${title} needs a real, an integer or an ordered choice.`)
  if (ranking.isPareto) throw new InputError(`${title} needs one best; for a Pareto problem use "nsga2".`)
  return space
}

/** Whether two scores are as alike as rounding allows. */
export function isLevel(first: Individual, second: Individual): boolean {
  if (first.failure !== undefined || second.failure !== undefined) return false
  const isClose = (a: number, b: number): boolean =>
    a === b || Math.abs(a - b) <= 1e-13 * Math.min(Math.abs(a), Math.abs(b))
  if (!isClose(first.violation, second.violation)) return false
  return first.violation > 0 || first.fitness.every((value, index) => isClose(value, second.fitness[index]))
}
