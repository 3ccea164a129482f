import type { LibraryOperator, Mutation } from './definition.ts'
import { mutableSlots } from './places.ts'

export const alterParameter: LibraryOperator<Mutation> = {
  kind: 'mutation',
  name: 'alter-parameter',
  summary: 'Changes one parameter of one node.',
  weight: 3,
  apply(draft, strength) {
    // This runs for every repeat of the commonest mutation, and flatMap is several times slower.
    const places = []
    for (const node of draft.layout.nodes) for (const slot of mutableSlots(node)) places.push({ node, slot })
    const place = draft.random.pick(places)
    if (place) draft.mutateSlot(place.node, place.slot, strength)
    return place !== undefined
  },
}
