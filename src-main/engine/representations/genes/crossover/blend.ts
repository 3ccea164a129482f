import { z } from 'zod'
import { defineCrossover } from './definition.ts'
import { requireNumbers, rotate } from './exchange.ts'

export const blend = defineCrossover({
  name: 'blend',
  summary: "BLX-alpha: draws each number evenly from between the parents' values, and a little beyond.",
  settings: z.object({
    alpha: z.number().min(0).max(10).default(0.5).describe('How far beyond, as a share of their distance.'),
  }),
  prepare({ alpha }, space) {
    requireNumbers(space, 'blend')
    return {
      parents: 2,
      apply(parents, children, { random }) {
        space.scales.forEach((scale, cell) => {
          if (!scale.isOrdered) return rotate(parents, children, random.below(2), cell, cell + 1)
          const [from, to] = [scale.warp(children[0][cell]), scale.warp(children[1][cell])]
          for (const child of children)
            child[cell] = scale.settle(from + (to - from) * ((1 + 2 * alpha) * random.share() - alpha))
        })
      },
    }
  },
})
