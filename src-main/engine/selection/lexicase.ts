import { z } from 'zod'
import { defineSelector, times } from './definition.ts'

export const lexicase = defineSelector({
  name: 'lexicase',
  summary:
    'Takes the objectives in a random order, and keeps only the best on each in turn. It favours specialists.',
  settings: z.object({
    epsilon: z.number().min(0).default(0).describe('How far behind the best still counts as a tie.'),
  }),
  select({ epsilon }, count, { population, ranking, random }) {
    const sound = population.filter((member) => member.isSound)
    return times(count, () => {
      let left = sound
      for (const objective of random.shuffle([...ranking.signs.keys()])) {
        const costs = left.map((member) => ranking.signs[objective] * member.fitness[objective])
        const least = costs.reduce((a, b) => Math.min(a, b), Infinity)
        left = left.filter((_, index) => costs[index] <= least + epsilon)
      }
      return random.pick(left) ?? population[0]
    })
  },
})
