import { z } from 'zod'
import { defineSelector } from './definition.ts'
import { tournament } from './tournament.ts'

export const nsga2Tournament = defineSelector({
  name: 'nsga2-tournament',
  summary: 'A tournament won by the earlier Pareto front, and then by the less crowded.',
  settings: z.object(tournament.settings.shape),
  needs: 'fronts',
  // A Pareto problem's population is already in that order.
  select: tournament.select,
})
