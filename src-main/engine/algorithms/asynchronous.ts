import { z } from 'zod'
import { selectionSchema } from '../selection/index.ts'
import { defineAlgorithm, headcount } from './definition.ts'
import { plus } from './plus.ts'

export const asynchronous = defineAlgorithm({
  name: 'asynchronous',
  summary:
    'Steady state with no waiting: each result joins the population as it arrives, and its worker gets a new child. Runs do not repeat exactly.',
  settings: z.object({
    population: headcount.default(50).describe('At least as many as there are workers.'),
    selection: selectionSchema.prefault({ kind: 'tournament' }),
    removeClones: z.boolean().default(true).describe('Keeps each design in the population only once.'),
  }),
  usesOperators: true,
  isAsynchronous: true,
  check(settings, { project }, problems) {
    const { islands, localSearch } = settings as {
      islands?: { count: number }
      localSearch?: { kind: string }
    }
    if (project.noise)
      problems.error(
        ['noise'],
        'Trials are seeded by the order of birth, which an asynchronous search does not fix.',
      )
    if (islands && islands.count > 1)
      problems.error(['search', 'islands'], 'Islands move in step, which an asynchronous search does not.')
    if (localSearch?.kind === 'nelder-mead')
      problems.error(
        ['search', 'localSearch'],
        'Nelder-Mead goes in rounds, which an asynchronous search does not.',
      )
  },
  create: ({ population, selection, removeClones }, context) =>
    plus.create({ ...plus.settings.parse({}), mu: population, lambda: 1, selection, removeClones }, context),
})
