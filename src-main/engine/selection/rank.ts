import { z } from 'zod'
import { defineSelector } from './definition.ts'
import { rankOdds, spin } from './odds.ts'

export const rank = defineSelector({
  name: 'rank',
  summary: 'Chances that fall evenly from the best to the worst, whatever the gaps in fitness.',
  settings: z.object({
    pressure: z
      .number()
      .min(1)
      .max(2)
      .default(2)
      .describe("The best's chance, as a multiple of the average."),
  }),
  select: ({ pressure }, count, from) => spin(from, rankOdds(from, pressure), count),
})
