import { z } from 'zod'
import { defineStructuralType } from './definition.ts'

export const information = defineStructuralType({
  name: 'information',
  summary: 'A fact about the node that prints it. It does not evolve.',
  settings: z.object({
    of: z.enum(['node', 'path', 'tag', 'freshName']).meta({
      description: "The node's name, its frame path, a number no other tag has, or a name nothing else has.",
      examples: ['node'],
    }),
  }),
  slot: ({ of }) => ({ kind: 'information', of }),
})
