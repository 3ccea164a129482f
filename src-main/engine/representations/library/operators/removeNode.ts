import type { LibraryOperator } from './definition.ts'
import { isRemovable } from './places.ts'

export const removeNode: LibraryOperator = {
  name: 'remove-node',
  summary: 'Takes a node out of a pool.',
  weight: 2,
  parents: 1,
  apply(draft) {
    const node = draft.random.pick(draft.layout.nodes.filter(isRemovable))
    if (node) draft.remove(node)
    return node !== undefined
  },
}
