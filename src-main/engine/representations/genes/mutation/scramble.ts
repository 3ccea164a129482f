import { defineMutation } from './definition.ts'
import { amountSchema, ofPlaces } from './sites.ts'

export const scramble = defineMutation({
  name: 'scramble',
  summary: 'Shuffles the values between two places.',
  settings: amountSchema,
  prepare: (amount, space) =>
    ofPlaces(amount, space, 'scramble', (child, low, high, random) => random.shuffle(child, low, high + 1)),
})
