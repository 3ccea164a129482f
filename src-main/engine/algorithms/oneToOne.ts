import { z } from 'zod'
import type { Individual } from '../individual.ts'
import { children, founders } from './breeding.ts'
import { defineAlgorithm, headcount } from './definition.ts'

export const oneToOne = defineAlgorithm({
  name: 'one-to-one',
  summary:
    'Each member has one child, with mates drawn at random, and only that child can replace it. Variety lasts long, which suits tours.',
  settings: z.object({ population: headcount.default(100) }),
  usesOperators: true,
  create({ population: size }, context) {
    const { ranking, random } = context
    /** For each child, its parent's place in the population, from `ask` to `tell`. */
    let places: number[] = []
    return {
      ask(population) {
        if (population.length === 0) return founders(context, size)
        places = []
        return population.flatMap((member, place) => {
          let calls = 0
          const nextParent = (): Individual =>
            calls++ === 0 || population.length === 1
              ? member
              : population[random.other(population.length, place)]
          // A failed try is followed by another, which must start from the member again.
          const variation: typeof context.variation = (breeding, litter) => {
            calls = 0
            context.variation(breeding, litter)
          }
          const litter = children({ ...context, variation }, population, nextParent, 1)
          if (litter.length > 0) places.push(place)
          return litter
        })
      },
      tell(population, scored) {
        if (population.length === 0) return ranking.sort([...scored], size).slice(0, size)
        const next = [...population]
        scored.forEach((child, index) => {
          if (ranking.mayReplace(child, next[places[index]])) next[places[index]] = child
        })
        return ranking.sort(next)
      },
    }
  },
})
