import { z } from 'zod'
import { defineMutation } from './definition.ts'
import { amountSchema, ofValues } from './sites.ts'

export const gaussian = defineMutation({
  name: 'gaussian',
  summary: 'Adds normally distributed noise to a number.',
  settings: amountSchema.extend({
    sigma: z
      .number()
      .positive()
      .default(0.1)
      .describe("The standard deviation, as a share of the gene's range."),
  }),
  prepare: ({ sigma, ...amount }, space) =>
    ofValues(amount, space, (value, scale, random) =>
      scale.move(value, sigma * scale.span * random.normal()),
    ),
})
