import { z } from 'zod'
import type { Individual } from '../individual.ts'
import { times } from '../selection/definition.ts'
import { parentSupply, select, selectionSchema } from '../selection/index.ts'
import { children, founders } from './breeding.ts'
import { defineAlgorithm, headcount } from './definition.ts'

export const generational = defineAlgorithm({
  name: 'generational',
  summary: 'The classic genetic algorithm: children replace the population, but for the few that are kept.',
  settings: z.object({
    population: headcount.default(100),
    elites: z.int().min(0).default(1).describe('How many of the best carry over unchanged.'),
    selection: selectionSchema.prefault({ kind: 'tournament', size: 3 }),
    parents: headcount
      .optional()
      .describe('Size of the mating pool. Left out, every child has parents selected for it.'),
    keepParents: z
      .int()
      .min(0)
      .default(0)
      .describe('How many of the mating pool carry over unchanged, the best first.'),
  }),
  usesOperators: true,
  check({ population, elites, parents, keepParents }, _subject, problems) {
    if (keepParents > (parents ?? 0)) {
      problems.error(
        ['search', 'keepParents'],
        `To keep ${keepParents} parents, "parents" must be at least that.`,
      )
    } else if (elites + keepParents >= population) {
      problems.error(
        ['search', 'elites'],
        `Keeping ${elites + keepParents} of ${population} leaves no room for children.`,
      )
    }
  },
  create({ population: size, elites, selection, parents, keepParents }, context) {
    const { ranking, random } = context
    /** Places in the population, from `ask` to `tell`. */
    let kept = new Set<number>()
    return {
      ask(population) {
        if (population.length === 0) return founders(context, size)
        const from = { ...context, population }
        kept = new Set(times(Math.min(elites, population.length), (place) => place))
        if (!parents)
          return children(context, population, parentSupply(selection, size, from), size - kept.size)

        const pool = select(selection, parents, { ...from, isMatingPool: true })
        const mating = new Set(pool)
        const places = [...population.keys()].filter((place) => mating.has(population[place]))
        for (const place of places.slice(0, keepParents)) kept.add(place)
        let turn = 0
        const nextParent = (): Individual =>
          (turn % parents === 0 ? random.shuffle(pool) : pool)[turn++ % parents]
        return children(context, population, nextParent, size - kept.size)
      },
      tell(population, scored) {
        const next = scored.slice()
        for (const place of kept) next.push(population[place])
        // Where operators found too little to do, the best of the old generation make up the numbers.
        for (let place = 0; next.length < size && place < population.length; place++) {
          if (!kept.has(place)) next.push(population[place])
        }
        return ranking.sort(next, size).slice(0, size)
      },
      maySurvive: (place) => kept.has(place),
    }
  },
})
