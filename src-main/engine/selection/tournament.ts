import { z } from 'zod'
import { share } from '#shared/project/schema.ts'
import { entropy } from '../diversity.ts'
import { defineSelector, times } from './definition.ts'

const entrants = z.number().min(1).max(10_000)

export const tournament = defineSelector({
  name: 'tournament',
  summary: 'The best of a few individuals drawn at random.',
  settings: z.object({
    size: entrants.default(2).describe('Entrants. A fraction is the chance of one more.'),
    sizes: z
      .tuple([entrants, entrants])
      .refine(([least, most]) => least <= most, 'The least comes first.')
      .optional()
      .describe(
        'The size then adapts within this range: up while children gain on their parents, down while they do not.',
      ),
    hole: share
      .optional()
      .describe(
        "The chance that a tournament goes to whoever adds most to the population's entropy, rather than to the fittest.",
      ),
  }),
  select({ size: written, hole = 0 }, count, { population, random, representation, tuning }) {
    const size = tuning.tournamentSize ?? written
    // A failure has no score to go by, and ranks last.
    const firstFailure = population.findIndex(({ failure }) => failure !== undefined)
    const field = firstFailure > 0 ? firstFailure : population.length
    const whole = Math.floor(size)
    const contributions = hole > 0 ? entropy(representation, population).contributions : []
    return times(count, () => {
      const isHole = hole > 0 && random.chance(hole)
      const others = size > whole && random.chance(size - whole) ? whole : whole - 1
      let winner = random.below(field)
      for (let left = others; left > 0; left--) {
        const rival = random.below(field)
        if (!isHole) winner = Math.min(winner, rival)
        else if (contributions[rival] > contributions[winner]) winner = rival
      }
      return population[winner]
    })
  },
})
