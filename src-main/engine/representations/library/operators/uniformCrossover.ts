import type { Crossover, LibraryOperator } from './definition.ts'
import { graft } from './graft.ts'
import { matchingFrames } from './places.ts'

export const uniformCrossover: LibraryOperator<Crossover> = {
  kind: 'crossover',
  name: 'uniform-crossover',
  summary: 'Takes each place of a pool or a sequence from either parent, by the toss of a coin.',
  weight: 3,
  apply(draft, donor) {
    const { random } = draft
    const pair = matchingFrames(draft.layout, donor, random, ({ children }) => children.length > 1)
    if (!pair) return false
    const [own, { children: offered }] = pair
    const mixed = own.children.map((part, place) =>
      place < offered.length && random.chance(0.5) ? offered[place] : part,
    )
    graft(draft, donor, own, 0, mixed.length, mixed)
    return true
  },
}
