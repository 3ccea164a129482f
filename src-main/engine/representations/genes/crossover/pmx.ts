import { z } from 'zod'
import { defineCrossover } from './definition.ts'
import { crossOrders, randomSlice } from './exchange.ts'

export const pmx = defineCrossover({
  name: 'pmx',
  summary:
    'Partially mapped crossover: takes a slice of the other parent, by swaps that keep most values in their places.',
  settings: z.object({}),
  keepsOrders: true,
  prepare: (_settings, space) =>
    crossOrders(space, 'pmx', (child, _own, other, whole, random) => {
      const slice = randomSlice(whole, random)
      const cellOf: number[] = Array(whole.end - whole.start)
      for (let cell = whole.start; cell < whole.end; cell++) cellOf[child[cell]] = cell
      for (let cell = slice.start; cell < slice.end; cell++) {
        const [displaced, from] = [child[cell], cellOf[other[cell]]]
        child[from] = displaced
        child[cell] = other[cell]
        cellOf[displaced] = from
      }
    }),
})
