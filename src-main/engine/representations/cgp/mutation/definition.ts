import type { z } from 'zod'
import type { Kind } from '../../../kinds.ts'
import type { Random } from '../../../random.ts'
import type { Draft } from '../draft.ts'
import type { CgpGenome } from '../genome.ts'

export interface GraphMutation<Settings extends z.ZodObject = z.ZodObject> extends Kind<Settings> {
  /** It moves nodes, so it needs one row and no limit on levels back. */
  movesNodes?: boolean
  /** False if it does not apply. To call `mate` gives the child a second parent. */
  apply(settings: z.output<Settings>, draft: Draft, random: Random, mate: () => CgpGenome): boolean
}

export function defineMutation<Settings extends z.ZodObject>(kind: GraphMutation<Settings>): GraphMutation {
  return kind
}
