import type { Crossover, LibraryOperator } from './definition.ts'
import { crossSlices } from './graft.ts'

export const onePointCrossover: LibraryOperator<Crossover> = {
  kind: 'crossover',
  name: 'one-point-crossover',
  summary: "Ends a pool or a sequence with the other parent's tail, and brings along what that calls.",
  weight: 2,
  apply: (draft, donor) => crossSlices(draft, donor, 1),
}
