import { z } from 'zod'
import { defineMutation } from './definition.ts'

export const none = defineMutation({
  name: 'none',
  summary: 'Children stay as crossover left them.',
  settings: z.object({}),
  prepare: () => undefined,
})
