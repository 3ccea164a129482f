import type { z } from 'zod'
import type { Individual } from '../../../individual.ts'
import type { Kind } from '../../../kinds.ts'
import type { Breeding } from '../../definition.ts'
import type { Cells, CellSpace } from '../space.ts'

/** Changes `child` in place, and says whether it did anything. `parent` is the child's first. */
export type Mutate = (child: Cells, parent: Individual<Cells>, breeding: Breeding<Cells>) => boolean

export interface Mutation<Settings extends z.ZodObject = z.ZodObject> extends Kind<Settings> {
  /** Throws an `InputError` if it does not suit the genes. */
  prepare(settings: z.output<Settings>, space: CellSpace): Mutate | undefined
}

export function defineMutation<Settings extends z.ZodObject>(mutation: Mutation<Settings>): Mutation {
  return mutation
}
