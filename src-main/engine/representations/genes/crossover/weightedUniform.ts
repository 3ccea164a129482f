import { z } from 'zod'
import { fitnessOdds, spin } from '../../../selection/odds.ts'
import type { Cells } from '../space.ts'
import { defineCrossover } from './definition.ts'
import { parentsField } from './exchange.ts'

export const weightedUniform = defineCrossover({
  name: 'weighted-uniform',
  summary:
    "Takes each value from a parent drawn in proportion to its fitness, by the roulette's odds over the whole population.",
  settings: z.object({ parents: parentsField }),
  prepare({ parents: count }, { length }) {
    const oddsIn = new WeakMap<object, Map<unknown, number>>()
    return {
      parents: count,
      apply(parents, children, breeding) {
        const { population } = breeding
        if (!oddsIn.has(population))
          oddsIn.set(
            population,
            new Map(fitnessOdds(breeding).map((odds, place) => [population[place], odds])),
          )
        const odds = parents.map((parent) => oddsIn.get(population)?.get(parent) || Number.EPSILON)
        for (const child of children) {
          spin({ ...breeding, population: parents }, odds, length).forEach(
            ({ genome }, cell) => (child[cell] = (genome as Cells)[cell]),
          )
        }
      },
    }
  },
})
