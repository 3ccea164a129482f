import { z } from 'zod'
import { defineSelector } from './definition.ts'
import { fitnessOdds, spin } from './odds.ts'

export const roulette = defineSelector({
  name: 'roulette',
  summary: 'Chances in proportion to fitness.',
  settings: z.object({}),
  needs: 'score',
  select: (_settings, count, from) => spin(from, fitnessOdds(from), count),
})
