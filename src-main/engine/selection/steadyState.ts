import { z } from 'zod'
import { defineSelector } from './definition.ts'
import { evenlyFromBest } from './odds.ts'

export const steadyState = defineSelector({
  name: 'steady-state',
  summary: 'The best few, each equally often.',
  settings: z.object({
    count: z
      .int()
      .min(1)
      .optional()
      .describe(
        'How many. Left out: the number of mating parents if that is set, or else half the population.',
      ),
  }),
  select: (settings, count, from) =>
    evenlyFromBest(
      from,
      settings.count ?? (from.isMatingPool ? count : Math.ceil(from.population.length / 2)),
      count,
    ),
})
