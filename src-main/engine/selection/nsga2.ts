import { z } from 'zod'
import { defineSelector } from './definition.ts'
import { steadyState } from './steadyState.ts'

export const nsga2Selection = defineSelector({
  name: 'nsga2',
  summary: 'The first few by Pareto front and then by crowding.',
  settings: z.object(steadyState.settings.shape),
  needs: 'fronts',
  // A Pareto problem's population is already in that order.
  select: steadyState.select,
})
