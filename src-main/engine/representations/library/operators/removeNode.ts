import type { LibraryOperator, Mutation } from './definition.ts'
import { hasElasticPool, isMacro, isRemovable } from './places.ts'

export const removeNode: LibraryOperator<Mutation> = {
  kind: 'mutation',
  name: 'remove-node',
  summary: 'Takes a node out of a pool.',
  weight: 2,
  suits: (library) => hasElasticPool(library, isMacro),
  apply(draft) {
    const node = draft.random.pick(draft.layout.nodes.filter(isRemovable))
    if (node) draft.remove(node)
    return node !== undefined
  },
}
