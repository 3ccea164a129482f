import { z } from 'zod'
import { defineCrossover } from './definition.ts'
import { parentsField, rotate } from './exchange.ts'

export const uniform = defineCrossover({
  name: 'uniform',
  summary: 'Takes each value from a parent drawn at random. Also known as scattered.',
  settings: z.object({ parents: parentsField }),
  prepare: ({ parents: count }, { length }) => ({
    parents: count,
    apply(parents, children, { random }) {
      if (count > 2) {
        for (let cell = 0; cell < length; cell++)
          rotate(parents, children, random.below(count), cell, cell + 1)
        return
      }
      const [first, second] = children
      for (let cell = 0, coins = 0; cell < length; cell++, coins >>= 1) {
        if ((cell & 31) === 0) coins = random.bits()
        if (first[cell] === second[cell] || coins & 1) continue
        const held = first[cell]
        first[cell] = second[cell]
        second[cell] = held
      }
    },
  }),
})
