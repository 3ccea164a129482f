import type { LibraryOperator, Mutation } from './definition.ts'
import { mutableSlots } from './places.ts'

export const alterParameter: LibraryOperator<Mutation> = {
  kind: 'mutation',
  name: 'alter-parameter',
  summary: 'Changes one parameter of one node.',
  weight: 3,
  apply(draft, strength) {
    const place = draft.random.pick(
      draft.layout.nodes.flatMap((node) => mutableSlots(node).map((slot) => ({ node, slot }))),
    )
    if (place) draft.mutateSlot(place.node, place.slot, strength)
    return place !== undefined
  },
}
