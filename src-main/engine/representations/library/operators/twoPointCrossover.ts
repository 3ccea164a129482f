import type { Crossover, LibraryOperator } from './definition.ts'
import { crossSlices } from './graft.ts'

export const twoPointCrossover: LibraryOperator<Crossover> = {
  kind: 'crossover',
  name: 'two-point-crossover',
  summary: 'Takes a slice of a pool or a sequence from the other parent, and brings along what that calls.',
  weight: 2,
  apply: (draft, donor) => crossSlices(draft, donor, 2),
}
