import { z } from 'zod'
import { defineSelector, times } from './definition.ts'
import { fitnessOdds, spin } from './odds.ts'

export const remainder = defineSelector({
  name: 'remainder',
  summary:
    'Each gets the whole part of its expected copies, and a roulette over the fractions gives the rest.',
  settings: z.object({}),
  needs: 'score',
  select(_settings, count, from) {
    const odds = fitnessOdds(from)
    const total = odds.reduce((sum, slice) => sum + slice)
    const expected = odds.map((slice) => (count * slice) / total)
    const certain = from.population.flatMap((member, place) =>
      times(Math.floor(expected[place]), () => member),
    )
    return from.random.shuffle(
      certain.concat(
        spin(
          from,
          expected.map((copies) => copies % 1),
          count - certain.length,
        ),
      ),
    )
  },
})
