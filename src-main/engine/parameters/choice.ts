import { z } from 'zod'
import { defineParameterType } from './definition.ts'
import { EXAMPLE_VALUES, oneOfValues, valuesSchema } from './values.ts'

export const choice = defineParameterType({
  name: 'choice',
  summary: 'One of a list of values, in no order: a mutation may pick any other.',
  settings: z.object({ values: valuesSchema.meta(EXAMPLE_VALUES) }),
  domain: ({ values }) => oneOfValues(values, false),
})
