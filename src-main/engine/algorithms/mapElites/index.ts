import { z } from 'zod'
import { MAP_ELITES } from '#shared/subjects/map.ts'
import { defineAlgorithm, headcount } from '../definition.ts'
import { Archive } from './archive.ts'
import { axesSchema, checkAxes } from './axes.ts'
import { endsOf, type Settled } from './grid.ts'

export const mapElites = defineAlgorithm({
  name: MAP_ELITES,
  summary: 'MAP-Elites: a grid over one or two measures, which keeps the best design of each kind.',
  settings: z.object({
    axes: axesSchema,
    lambda: headcount.default(100).describe('Children in each generation, of parents from any cell.'),
    initial: headcount.default(200).describe('Size of the starting population.'),
  }),
  usesOperators: true,
  check(settings, subject, problems) {
    checkAxes(settings.axes, subject, problems)
    if (subject.ranking.isPareto)
      problems.error(
        ['search', 'algorithm'],
        'A cell holds one best design, and a Pareto problem has none. Rank the objectives in order, or make all but one of them axes.',
        [{ label: 'Rank them in order', edits: [{ path: ['ranking'], value: 'lexicographic' }] }],
      )
    if (subject.project.noise?.rescore)
      problems.error(
        ['search', 'algorithm'],
        'Rescoring would pay for the whole map in every generation, and move designs between cells. Use more trials instead.',
        [{ label: 'Turn rescoring off', edits: [{ path: ['noise', 'rescore'] }] }],
      )
    if (((settings as { islands?: { count: number } }).islands?.count ?? 1) > 1)
      problems.error(['search', 'islands'], 'A map keeps its designs apart by itself, and has no islands.', [
        { label: 'Remove the islands', edits: [{ path: ['search', 'islands'] }] },
      ])
  },
  create: (settings, context, saved) => new Archive(settings, context, saved as Settled | undefined),
  recall({ axes }, gauges): Settled {
    const names = ['baseline', ...axes.filter(({ range }) => !range).flatMap(endsOf)]
    return Object.fromEntries(names.filter((name) => name in gauges).map((name) => [name, gauges[name]]))
  },
})
