import { callsOf } from '../tree.ts'
import type { LibraryOperator, Mutation } from './definition.ts'
import { hasElasticPool, insertInPool, isSection } from './places.ts'

export const insertSection: LibraryOperator<Mutation> = {
  kind: 'mutation',
  name: 'insert-section',
  summary: 'Adds an instance of a section to a pool, or gives a call a new instance of its own.',
  weight: 1,
  suits: (library) => hasElasticPool(library, isSection) || library.hasCalls,
  apply(draft) {
    const call = draft.random.pick(draft.layout.nodes.flatMap(callsOf))
    if ((!call || draft.random.chance(0.5)) && insertInPool(draft, isSection)) return true
    if (call) Object.assign(call, { target: undefined, wantsNew: true })
    return call !== undefined
  },
}
