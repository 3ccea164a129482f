import { z } from 'zod'
import { founders } from './breeding.ts'
import { defineAlgorithm, headcount } from './definition.ts'

export const randomSearch = defineAlgorithm({
  name: 'random',
  summary: 'Fresh random individuals in every generation: the baseline that any search should beat.',
  settings: z.object({
    population: headcount
      .default(100)
      .describe('Draws in each generation, and how many of the best are kept.'),
  }),
  usesOperators: false,
  create: ({ population: size }, context) => ({
    ask: () => founders(context, size),
    tell: (population, scored) => context.ranking.sort([...population, ...scored], size).slice(0, size),
  }),
})
