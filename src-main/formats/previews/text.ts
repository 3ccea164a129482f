import { z } from 'zod'
import { definePreview } from './definition.ts'

export const text = definePreview({
  name: 'text',
  summary: 'The printed text.',
  settings: z.object({}),
  prepare:
    (_, { representation }) =>
    ({ genome }) => ({ kind: 'text', text: representation.print(genome) }),
})
