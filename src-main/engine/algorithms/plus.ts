import { z } from 'zod'
import { parentSupply, selectionSchema } from '../selection/index.ts'
import { children, founders, noClones } from './breeding.ts'
import { defineAlgorithm, headcount } from './definition.ts'
import { byScaledFitness, isNiching, nichingSchema } from './niching.ts'
import { restartSchema, withRestarts } from './restarts.ts'

export const plus = defineAlgorithm({
  name: 'plus',
  summary: '(mu + lambda): parents and children compete for the same places.',
  settings: z.object({
    mu: headcount.default(20).describe('Survivors of each generation.'),
    lambda: headcount.default(20).describe('Children in each generation.'),
    initial: headcount.optional().describe('Size of the starting population; mu if left out.'),
    selection: selectionSchema.prefault({ kind: 'tournament' }),
    maxAge: z
      .int()
      .min(0)
      .default(0)
      .describe('Generations that an individual may breed for; 0 is no limit.'),
    elites: z
      .int()
      .min(0)
      .default(1)
      .describe(
        'How many of the best are spared by maxAge. In a Pareto problem, any number above 0 spares the whole front.',
      ),
    removeClones: z.boolean().default(true).describe('Keeps each design in the population only once.'),
    drift: z
      .boolean()
      .default(true)
      .describe('Neutral drift: a child that only equals its parent may take its place.'),
    restartAfter: restartSchema,
    ...nichingSchema.shape,
  }),
  usesOperators: true,
  check({ mu, elites, maxAge, removeClones, restartAfter, ...niching }, { project, ranking }, problems) {
    if (removeClones && niching.cloneScaling !== undefined)
      problems.error(['search', 'cloneScaling'], 'Clones are removed, so there are none to scale.', [
        { label: 'Keep clones', edits: [{ path: ['search', 'removeClones'], value: false }] },
      ])
    else if (ranking.isPareto && isNiching(niching))
      problems.error(
        ['search'],
        'A Pareto problem has no one fitness to share or to scale. Its fronts are spread by crowding.',
      )
    if (maxAge > 0 && project.noise?.rescore)
      problems.error(['search', 'maxAge'], 'Rescoring renews every survivor, so none would grow old.')
    if (restartAfter > 0 && project.noise?.rescore)
      problems.error(['search', 'restartAfter'], 'Rescoring hides whether a search has stalled.')
    if (elites > mu)
      problems.error(['search', 'elites'], `There cannot be ${elites} elites among ${mu} survivors.`)
  },
  create: (
    { mu, lambda, initial, selection, maxAge, elites, removeClones, drift, restartAfter, ...niching },
    context,
    saved,
  ) =>
    withRestarts(restartAfter, context, saved, {
      ask(population) {
        const admits = removeClones ? noClones(context, population) : undefined
        if (population.length === 0) return founders(context, initial ?? mu, admits)
        const contenders = isNiching(niching)
          ? byScaledFitness(niching, context, population, Infinity)
          : population
        return children(
          context,
          population,
          parentSupply(selection, lambda, { ...context, population: contenders }),
          lambda,
          admits,
        )
      },
      tell(population, scored, generation) {
        const ranked = context.ranking.sort([...population, ...scored], mu, drift)
        const isNew = removeClones ? noClones(context, []) : () => true
        const front = new Set(
          context.ranking.isPareto && maxAge > 0 && elites > 0 ? context.ranking.front(ranked) : [],
        )
        const living = ranked.filter(
          (member, place) =>
            (maxAge === 0 ||
              place < elites ||
              front.has(member) ||
              generation - member.generation < maxAge) &&
            isNew(member),
        )
        // With no children and no elites, old age would end the line.
        if (living.length === 0) return ranked.slice(0, 1)
        return isNiching(niching)
          ? context.ranking.sort(byScaledFitness(niching, context, living, mu))
          : living.slice(0, mu)
      },
    }),
})
