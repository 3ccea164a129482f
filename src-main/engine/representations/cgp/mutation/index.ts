import { z } from 'zod'
import { oneOf } from '../../../kinds.ts'
import { bypassNode } from './bypassNode.ts'
import type { GraphMutation } from './definition.ts'
import { graft } from './graft.ts'
import { insertNode } from './insertNode.ts'
import { point } from './point.ts'
import { singleActive } from './singleActive.ts'

export const graphMutations: readonly GraphMutation[] = [singleActive, point, insertNode, bypassNode, graft]

export const graphMutationSchema = oneOf('kind', graphMutations, {
  weight: z
    .number()
    .positive()
    .max(1e6)
    .default(1)
    .describe('Its share of the children, beside the others in a list.'),
})
