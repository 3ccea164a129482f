import { z } from 'zod'
import { defineCrossover } from './definition.ts'
import { crossOrders, randomSlice } from './exchange.ts'

export const order = defineCrossover({
  name: 'order',
  summary: "Order crossover (OX): keeps a slice of one parent, and fills the rest in the other's order.",
  settings: z.object({}),
  keepsOrders: true,
  prepare: (_settings, space) =>
    crossOrders(space, 'order', (child, own, other, whole, random) => {
      const slice = randomSlice(whole, random)
      const kept = new Set(own.subarray(slice.start, slice.end))
      const length = whole.end - whole.start
      const afterSlice = (count: number): number => whole.start + ((slice.end - whole.start + count) % length)
      for (let read = 0, written = 0; read < length; read++) {
        const value = other[afterSlice(read)]
        if (!kept.has(value)) child[afterSlice(written++)] = value
      }
    }),
})
