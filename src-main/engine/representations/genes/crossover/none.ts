import { z } from 'zod'
import { defineCrossover } from './definition.ts'

export const none = defineCrossover({
  name: 'none',
  summary: 'Each child has one parent.',
  settings: z.object({}),
  prepare: () => undefined,
})
