import { z } from 'zod'
import { defineSelector, times } from './definition.ts'

export const randomSelection = defineSelector({
  name: 'random',
  summary: 'Anyone, with no regard to fitness.',
  settings: z.object({}),
  select: (_settings, count, { population, random }) =>
    times(count, () => population[random.below(population.length)]),
})
