import { z } from 'zod'
import { InputError } from '#shared/problems.ts'
import { parentSupply, selectionSchema } from '../selection/index.ts'
import { children, founders } from './breeding.ts'
import { defineAlgorithm, headcount } from './definition.ts'

export const nsga2 = defineAlgorithm({
  name: 'nsga2',
  summary:
    'NSGA-II: finds the trade-offs between several objectives. Survivors go by Pareto front, then by crowding.',
  settings: z.object({
    population: headcount.default(100),
    selection: selectionSchema.prefault({ kind: 'nsga2-tournament' }),
  }),
  usesOperators: true,
  check(_settings, { ranking }) {
    if (ranking.isPareto || ranking.signs.length <= 1) return
    throw new InputError('NSGA-II ranks by Pareto fronts, but the ranking is lexicographic.')
  },
  create: ({ population: size, selection }, context) => ({
    ask: (population) =>
      population.length === 0
        ? founders(context, size)
        : children(context, population, parentSupply(selection, size, { ...context, population }), size),
    tell: (population, scored) => context.ranking.sort([...population, ...scored], size).slice(0, size),
  }),
})
