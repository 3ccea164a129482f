import type { LibraryOperator, Mutation } from './definition.ts'
import { hasElasticPool, insertInPool, isMacro } from './places.ts'

export const insertNode: LibraryOperator<Mutation> = {
  kind: 'mutation',
  name: 'insert-node',
  summary: 'Adds a node to a pool.',
  weight: 2,
  suits: (library) => hasElasticPool(library, isMacro),
  apply: (draft) => insertInPool(draft, isMacro),
}
