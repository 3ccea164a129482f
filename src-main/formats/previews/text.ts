import { z } from 'zod'
import { LANGUAGES } from '#shared/subjects/pictures.ts'
import { definePreview } from './definition.ts'

export const text = definePreview({
  name: 'text',
  summary: 'The printed text, in the colours of its language.',
  settings: z.object({ language: z.enum(LANGUAGES).optional().describe('Left out, it has no colours.') }),
  prepare:
    ({ language }, { representation }) =>
    ({ genome }) => ({ kind: 'text', text: representation.print(genome), language }),
})
