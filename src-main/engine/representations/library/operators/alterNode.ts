import type { LibraryOperator, Mutation } from './definition.ts'
import { mutableSlots } from './places.ts'

export const alterNode: LibraryOperator<Mutation> = {
  kind: 'mutation',
  name: 'alter-node',
  summary: 'Changes every parameter of one node.',
  weight: 2,
  keepsShape: true,
  apply(draft, strength) {
    const node = draft.random.pick(draft.layout.nodes.filter((node) => mutableSlots(node).length > 0))
    if (node) for (const slot of mutableSlots(node)) draft.mutateSlot(node, slot, strength)
    return node !== undefined
  },
}
