import { z } from 'zod'
import { InputError } from '#shared/problems.ts'
import { defineMutation } from './definition.ts'
import { amountSchema, ofValues } from './sites.ts'

export const randomMutation = defineMutation({
  name: 'random',
  summary: 'Replaces a value by any other in its range or, given an offset, adds a random amount to it.',
  settings: amountSchema.extend({
    offset: z
      .tuple([z.number(), z.number()])
      .optional()
      .describe("The least and the most to add, in the gene's own units; for an ordered choice, in places."),
  }),
  prepare({ offset, ...amount }, space) {
    if (!offset) return ofValues(amount, space, (value, scale, random) => scale.drawOther(value, random))
    const [least, most] = offset
    if (least > most) throw new InputError(`The offset's range is empty: it goes from ${least} to ${most}.`)
    return ofValues(amount, space, (value, scale, random) =>
      scale.snap(value + least + (most - least) * random.real()),
    )
  },
})
