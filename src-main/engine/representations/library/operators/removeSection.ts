import { callsOf } from '../tree.ts'
import type { LibraryOperator, Mutation } from './definition.ts'
import { hasElasticPool, isRemovable, isSection } from './places.ts'

export const removeSection: LibraryOperator<Mutation> = {
  kind: 'mutation',
  name: 'remove-section',
  summary: 'Takes an instance of a section out of a pool, or a called instance along with its calls.',
  weight: 1,
  suits: (library) => hasElasticPool(library, isSection) || library.hasCalls,
  apply(draft) {
    const { frames, chains, nodes } = draft.layout
    const frame = draft.random.pick([...frames.filter(isRemovable), ...chains.slice(1)])
    if (!frame) return false
    if (frame.parent) {
      draft.remove(frame)
      return true
    }
    for (const node of nodes) {
      const calls = callsOf(node).filter((call) => call.target === frame)
      if (calls.length > 0 && isRemovable(node)) draft.remove(node)
      for (const call of calls) call.target = undefined
    }
    return true
  },
}
