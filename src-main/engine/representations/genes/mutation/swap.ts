import { defineMutation } from './definition.ts'
import { amountSchema, ofPlaces, swapCells } from './sites.ts'

export const swap = defineMutation({
  name: 'swap',
  summary: 'Swaps two values.',
  settings: amountSchema,
  prepare: (amount, space) => ofPlaces(amount, space, 'swap', swapCells),
})
