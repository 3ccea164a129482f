import { z } from 'zod'
import { InputError } from '#shared/problems.ts'
import type { Individual } from '../../../individual.ts'
import type { Random } from '../../../random.ts'
import type { Cells, CellSpace, Stretch } from '../space.ts'
import type { Crossing } from './definition.ts'

export const parentsField = z
  .int()
  .min(2)
  .max(100)
  .default(2)
  .describe('Parents in each mating, which has as many children.')

/** Gives each child the stretch of the parent `turn` places after its own. */
export function rotate(
  parents: readonly Individual<Cells>[],
  children: Cells[],
  turn: number,
  start: number,
  end: number,
): void {
  if (turn % parents.length === 0) return
  for (let index = 0; index < children.length; index++) {
    const [child, source] = [children[index], parents[(index + turn) % parents.length].genome]
    // A bulk copy needs a view, which only pays for a long stretch.
    if (end - start > 48) child.set(source.subarray(start, end), start)
    else for (let cell = start; cell < end; cell++) child[cell] = source[cell]
  }
}

export function requireNumbers({ scales }: CellSpace, name: string): void {
  if (!scales.some(({ isOrdered }) => isOrdered))
    throw new InputError(
      `"${name}" mixes numbers, and there is no real or integer gene that is not encoded in bits.`,
    )
}

/** A crossing that has `mix` make each permutation of each child, and takes other genes from either of the first two parents. */
export function crossOrders(
  space: CellSpace,
  name: string,
  mix: (child: Cells, own: Cells, other: Cells, order: Stretch, random: Random) => void,
): Crossing {
  const others = otherCells(space, name)
  return {
    parents: 2,
    apply(parents, children, { random }) {
      for (const order of space.orders)
        children.forEach((child, index) =>
          mix(child, parents[index].genome, parents[1 - index].genome, order, random),
        )
      for (const cell of others) rotate(parents, children, random.below(2), cell, cell + 1)
    },
  }
}

/** The cells that are in no permutation. Throws if that is all of them. */
export function otherCells({ orders, stretches }: CellSpace, name: string): number[] {
  if (orders.length === 0)
    throw new InputError(`"${name}" is for permutations, and there is none among the genes.`)
  return [...stretches.keys()].filter((cell) => stretches[cell].constraint !== 'order')
}

export function randomSlice({ start, end }: Stretch, random: Random): Stretch {
  const [first, second] = [random.between(start, end - 1), random.between(start, end - 1)]
  return { start: Math.min(first, second), end: Math.max(first, second) + 1 }
}
