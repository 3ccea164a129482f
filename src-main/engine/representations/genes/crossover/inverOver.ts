import { z } from 'zod'
import { share } from '#shared/project/schema.ts'
import type { Cells } from '../space.ts'
import { defineCrossover } from './definition.ts'
import { otherCells, rotate } from './exchange.ts'

export const inverOver = defineCrossover({
  name: 'inver-over',
  summary:
    'Reverses stretch after stretch, each time to make a pair of neighbours that some other member has (Tao and Michalewicz 1998).',
  settings: z.object({
    randomShare: share.default(0.02).describe('The share of reversals that follow no one.'),
    reversals: z.int().min(1).max(1000).default(3).describe('The most for one child.'),
  }),
  keepsOrders: true,
  prepare({ randomShare, reversals }, space) {
    const others = otherCells(space, 'inver-over')
    return {
      parents: 1,
      apply(parents, children, { population, random }) {
        const [child] = children
        for (const order of space.orders) {
          const { start, end } = order
          const after = (cell: number, step: number): number =>
            cell + step >= end ? start : cell + step < start ? end - 1 : cell + step
          const most = random.between(1, reversals)
          let cell = random.between(start, end - 1)
          for (let done = 0, tries = end - start; done < most && tries > 0; tries--) {
            const guide = random.chance(randomShare) ? undefined : population[random.below(population.length)]
            const wanted = guide
              ? guide.genome[after(guide.genome.indexOf(child[cell], start), random.bits() & 1 ? 1 : -1)]
              : random.below(end - start)
            if (
              wanted === child[cell] ||
              wanted === child[after(cell, 1)] ||
              wanted === child[after(cell, -1)]
            ) {
              // That pair is there already. It ends the chain, unless the child would be a mere copy.
              if (done > 0) break
              cell = random.between(start, end - 1)
              continue
            }
            cell = bringTogether(child, cell, child.indexOf(wanted, start), random.chance(0.5))
            if (guide) parents.push(guide)
            done++
          }
        }
        if (others.length === 0) return
        const mate = population[random.below(population.length)]
        parents.push(mate)
        for (const cell of others) rotate([parents[0], mate], children, random.below(2), cell, cell + 1)
      },
    }
  },
})

/** Makes two cells' values neighbours by one reversal, and returns the cell of a value that this left with a new neighbour by chance. */
function bringTogether(cells: Cells, cell: number, other: number, movesLater: boolean): number {
  const [low, high] = [Math.min(cell, other), Math.max(cell, other)]
  if (movesLater) cells.subarray(low + 1, high + 1).reverse()
  else cells.subarray(low, high).reverse()
  return movesLater ? high : low
}
