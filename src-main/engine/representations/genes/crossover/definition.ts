import type { z } from 'zod'
import type { Constants } from '../../../constants.ts'
import type { Individual } from '../../../individual.ts'
import type { Kind } from '../../../kinds.ts'
import type { Breeding } from '../../definition.ts'
import type { Cells, CellSpace } from '../space.ts'

export interface Crossing {
  parents: number
  /** As many as parents, if left out. */
  children?: number
  /** Each child starts as a copy of the parent in its place. Anyone else who contributes is added to `parents`. */
  apply(parents: Individual<Cells>[], children: Cells[], breeding: Breeding<Cells>): void
}

export interface Crossover<Settings extends z.ZodObject = z.ZodObject> extends Kind<Settings> {
  /** Unless it does, permutations are mended afterwards. */
  keepsOrders?: boolean
  /** Throws an `InputError` if it does not suit the genes. */
  prepare(settings: z.output<Settings>, space: CellSpace, constants: Constants): Crossing | undefined
}

export function defineCrossover<Settings extends z.ZodObject>(crossover: Crossover<Settings>): Crossover {
  return crossover
}
