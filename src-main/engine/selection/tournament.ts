import { z } from 'zod'
import { defineSelector, times } from './definition.ts'

export const tournament = defineSelector({
  name: 'tournament',
  summary: 'The best of a few individuals drawn at random.',
  settings: z.object({
    size: z
      .number()
      .min(1)
      .max(10_000)
      .default(2)
      .describe('Entrants. A fraction is the chance of one more.'),
  }),
  select({ size }, count, { population, random }) {
    const whole = Math.floor(size)
    return times(count, () => {
      let winner = population.length - 1
      for (let left = size > whole && random.chance(size - whole) ? whole + 1 : whole; left > 0; left--) {
        winner = Math.min(winner, random.below(population.length))
      }
      return population[winner]
    })
  },
})
