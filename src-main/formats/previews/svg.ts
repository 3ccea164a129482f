import { z } from 'zod'
import { definePreview } from './definition.ts'

export const svg = definePreview({
  name: 'svg',
  summary: 'The printed text is an SVG drawing.',
  settings: z.object({}),
  prepare:
    (_, { representation }) =>
    ({ genome }) => ({ kind: 'image', type: 'image/svg+xml', data: representation.print(genome) }),
})
