import { defineMutation } from './definition.ts'
import { amountSchema, ofPlaces } from './sites.ts'

export const insertion = defineMutation({
  name: 'insertion',
  summary: 'Moves one value to another place, and shifts those between.',
  settings: amountSchema,
  prepare: (amount, space) =>
    ofPlaces(amount, space, 'insertion', (child, low, high, random) => {
      const [first, last] = [child[low], child[high]]
      if (random.chance(0.5)) child.copyWithin(low, low + 1, high + 1)[high] = first
      else child.copyWithin(low + 1, low, high)[low] = last
    }),
})
