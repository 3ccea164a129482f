import { alterNode } from './alterNode.ts'
import { alterParameter } from './alterParameter.ts'
import type { LibraryOperator } from './definition.ts'
import { insertNode } from './insertNode.ts'
import { insertSection } from './insertSection.ts'
import { onePointCrossover } from './onePointCrossover.ts'
import { regrowSection } from './regrowSection.ts'
import { removeNode } from './removeNode.ts'
import { removeSection } from './removeSection.ts'
import { replaceNode } from './replaceNode.ts'
import { subtreeCrossover } from './subtreeCrossover.ts'
import { twoPointCrossover } from './twoPointCrossover.ts'

export const libraryOperators: readonly LibraryOperator[] = [
  alterParameter,
  alterNode,
  insertNode,
  removeNode,
  replaceNode,
  insertSection,
  removeSection,
  regrowSection,
  onePointCrossover,
  twoPointCrossover,
  subtreeCrossover,
]
