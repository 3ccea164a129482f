import type { LibraryOperator } from './definition.ts'
import { insertInPool, isMacro } from './places.ts'

export const insertNode: LibraryOperator = {
  name: 'insert-node',
  summary: 'Adds a node to a pool.',
  weight: 3,
  parents: 1,
  apply: (draft) => insertInPool(draft, isMacro),
}
