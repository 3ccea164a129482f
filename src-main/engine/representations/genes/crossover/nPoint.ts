import { z } from 'zod'
import { defineCrossover } from './definition.ts'
import { parentsField, rotate } from './exchange.ts'

export const nPoint = defineCrossover({
  name: 'n-point',
  summary: 'Cuts the parents at the same few points, and takes the pieces from each in turn.',
  settings: z.object({
    points: z.int().min(1).max(10_000).default(1).describe('Fewer are used if there are not as many gaps.'),
    parents: parentsField,
  }),
  prepare: ({ points, parents: count }, { length }) => ({
    parents: count,
    apply(parents, children, { random }) {
      const cuts: number[] = []
      while (cuts.length < Math.min(points, length - 1)) {
        const cut = random.between(1, length - 1)
        if (cuts.includes(cut)) continue
        let place = cuts.push(cut) - 1
        for (; place > 0 && cuts[place - 1] > cut; place--) cuts[place] = cuts[place - 1]
        cuts[place] = cut
      }
      for (let piece = 0; piece < cuts.length; piece++)
        rotate(parents, children, piece + 1, cuts[piece], piece + 1 < cuts.length ? cuts[piece + 1] : length)
    },
  }),
})
