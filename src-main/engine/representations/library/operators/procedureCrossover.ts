import { callsOf } from '../tree.ts'
import type { Crossover, LibraryOperator } from './definition.ts'

export const procedureCrossover: LibraryOperator<Crossover> = {
  kind: 'crossover',
  name: 'procedure-crossover',
  summary: "Swaps a called instance for one of the other parent's, with all that this calls in turn.",
  weight: 1,
  suits: ({ hasCalls }) => hasCalls,
  apply({ layout, random }, donor) {
    const own = random.pick(layout.chains.slice(1))
    const offered = random.pick(donor.chains.slice(1).filter(({ section }) => section === own?.section))
    if (!offered) return false
    for (const call of layout.nodes.flatMap(callsOf)) if (call.target === own) call.target = offered
    return true
  },
}
