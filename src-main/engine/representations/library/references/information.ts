import { z } from 'zod'
import { defineStructuralType } from './definition.ts'

export const information = defineStructuralType({
  name: 'information',
  summary: 'A fact about the node that prints it. It does not evolve.',
  settings: z.object({
    of: z.enum(['node', 'path', 'tag']).meta({
      description: "The node's name, its frame path, or a number no other tag has.",
      examples: ['node'],
    }),
  }),
  slot: ({ of }) => ({ kind: 'information', of }),
})
