import { z } from 'zod'
import { defineSelector } from './definition.ts'
import { evenlyFromBest } from './odds.ts'

export const truncation = defineSelector({
  name: 'truncation',
  summary: 'The best share of the population, each equally often.',
  settings: z.object({
    share: z.number().positive().max(1).default(0.5).describe('The share that may breed.'),
  }),
  select: ({ share }, count, from) => evenlyFromBest(from, Math.round(share * from.population.length), count),
})
