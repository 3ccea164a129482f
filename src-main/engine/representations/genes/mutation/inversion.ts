import { defineMutation } from './definition.ts'
import { amountSchema, ofPlaces } from './sites.ts'

export const inversion = defineMutation({
  name: 'inversion',
  summary: 'Reverses the values between two places.',
  settings: amountSchema,
  prepare: (amount, space) =>
    ofPlaces(amount, space, 'inversion', (child, low, high) => child.subarray(low, high + 1).reverse()),
})
