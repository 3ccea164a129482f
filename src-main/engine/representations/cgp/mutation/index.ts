import { bypassNode } from './bypassNode.ts'
import type { GraphMutation } from './definition.ts'
import { graft } from './graft.ts'
import { insertNode } from './insertNode.ts'
import { point } from './point.ts'
import { singleActive } from './singleActive.ts'

export const graphMutations: readonly GraphMutation[] = [singleActive, point, insertNode, bypassNode, graft]
