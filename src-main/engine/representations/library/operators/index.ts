import { alterNode } from './alterNode.ts'
import { alterParameter } from './alterParameter.ts'
import { bitMutations } from './bitStrings.ts'
import type { LibraryOperator, Mutation } from './definition.ts'
import { allopatricDifferential, differential } from './differential.ts'
import { insertNode } from './insertNode.ts'
import { insertSection } from './insertSection.ts'
import { onePointCrossover } from './onePointCrossover.ts'
import { inverOver, swap } from './permutations.ts'
import { procedureCrossover } from './procedureCrossover.ts'
import { randomize } from './randomize.ts'
import { regrowSection } from './regrowSection.ts'
import { removeNode } from './removeNode.ts'
import { removeSection } from './removeSection.ts'
import { replaceNode } from './replaceNode.ts'
import { scans } from './scans.ts'
import { subtreeCrossover } from './subtreeCrossover.ts'
import { twoPointCrossover } from './twoPointCrossover.ts'
import { uniformCrossover } from './uniformCrossover.ts'

/** Those that apply to a library whatever its parameters. */
export const structuralMutations: readonly LibraryOperator<Mutation>[] = [
  alterParameter,
  alterNode,
  insertNode,
  removeNode,
  replaceNode,
  insertSection,
  removeSection,
  regrowSection,
]

export const libraryOperators: readonly LibraryOperator[] = [
  ...structuralMutations,
  randomize,
  onePointCrossover,
  twoPointCrossover,
  uniformCrossover,
  subtreeCrossover,
  procedureCrossover,
  swap,
  inverOver,
  differential,
  allopatricDifferential,
  ...bitMutations,
  ...scans,
]
