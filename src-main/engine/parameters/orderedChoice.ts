import { z } from 'zod'
import { defineParameterType } from './definition.ts'
import { EXAMPLE_VALUES, oneOfValues, valuesSchema } from './values.ts'

export const orderedChoice = defineParameterType({
  name: 'orderedChoice',
  summary: 'One of a list of values, in order: a mutation prefers the neighbours.',
  settings: z.object({ values: valuesSchema.meta(EXAMPLE_VALUES) }),
  domain: ({ values }) => oneOfValues(values, true),
})
