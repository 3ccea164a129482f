import { InputError } from '#shared/problems.ts'
import { defineMutation } from './definition.ts'
import { amountSchema, ofValues } from './sites.ts'

export const bitFlip = defineMutation({
  name: 'bit-flip',
  summary: 'Flips a bit. Among mixed genes, any other value is replaced at random.',
  settings: amountSchema,
  prepare(amount, space) {
    if (!space.scales.some(({ count }) => count === 2))
      throw new InputError('There are no bits to flip. To encode a number in bits, give its gene "bits".')
    return ofValues(amount, space, (value, scale, random) => scale.drawOther(value, random))
  },
})
