import type { LibraryOperator, Mutation } from './definition.ts'
import { mutableSlots } from './places.ts'

export const alterParameter: LibraryOperator<Mutation> = {
  kind: 'mutation',
  name: 'alter-parameter',
  summary: 'Changes one parameter of one node.',
  weight: 3,
  keepsShape: true,
  apply(draft, strength) {
    // Counted rather than listed, since this runs for every repeat of the commonest mutation.
    const { nodes } = draft.layout
    const count = nodes.reduce((total, node) => total + mutableSlots(node).length, 0)
    if (count === 0) return false
    let [place, left] = [0, draft.random.below(count)]
    while (left >= mutableSlots(nodes[place]).length) left -= mutableSlots(nodes[place++]).length
    draft.mutateSlot(nodes[place], mutableSlots(nodes[place])[left], strength)
    return true
  },
}
