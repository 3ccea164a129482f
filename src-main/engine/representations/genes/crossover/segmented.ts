import { z } from 'zod'
import { share } from '#shared/project/schema.ts'
import { defineCrossover } from './definition.ts'
import { parentsField, rotate } from './exchange.ts'

export const segmented = defineCrossover({
  name: 'segmented',
  summary: 'Like n-point, but every gap between values has the same chance of being a cut.',
  settings: z.object({ cutProbability: share.default(0.2), parents: parentsField }),
  prepare: ({ cutProbability, parents: count }, { length }) => ({
    parents: count,
    apply(parents, children, { random }) {
      for (let start = 0, turn = 0; start < length; turn++) {
        const end = Math.min(length, start + 1 + random.failuresBefore(cutProbability))
        rotate(parents, children, turn, start, end)
        start = end
      }
    },
  }),
})
