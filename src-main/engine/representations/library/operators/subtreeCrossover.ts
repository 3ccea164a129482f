import type { Crossover, LibraryOperator } from './definition.ts'
import { graft } from './graft.ts'
import { matchingFrames } from './places.ts'

export const subtreeCrossover: LibraryOperator<Crossover> = {
  kind: 'crossover',
  name: 'subtree-crossover',
  summary: "Swaps one instance of a section for one of the other parent's.",
  weight: 1,
  suits: ({ sections, root }) => sections.length > 1 || root.isRecursive,
  apply(draft, donor) {
    const pair = matchingFrames(
      draft.layout,
      donor,
      draft.random,
      (frame) => frame !== draft.root || frame.section.isRecursive,
    )
    if (pair) graft(draft, donor, pair[0], 0, pair[0].children.length, pair[1].children)
    return pair !== undefined
  },
}
