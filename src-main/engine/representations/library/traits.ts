// What charts can measure in a library's individual.
import { quoteName } from '#shared/formula/tokens.ts'
import { MOST_TRAITS, type Trait, type Traits } from '../traits.ts'
import type { LibraryGenome } from './genome.ts'
import type { Library } from './model.ts'
import type { Node } from './tree.ts'

export function traitsOf({ macros }: Library): Traits<LibraryGenome> {
  const list = macros.slice(0, MOST_TRAITS).map((macro): Trait<LibraryGenome> => ({
    name: macro.name,
    formula: quoteName(macro.name),
    isLog: false,
    step: 1,
    isAxis: false,
    read: ({ layout }) => layout.nodes.reduce((count, node) => count + Number(node.macro === macro), 0),
  }))
  return { title: 'Macros', list, total: macros.length }
}

/** A node's macro and values. Where its references lead is left out, since every insertion shifts that. */
export function signatureOf({ macro, values }: Node): string {
  return `${macro.name} ${values.filter((_, slot) => macro.slots[slot].kind === 'value').join(' ')}`
}

/** The share of nodes, and of pairs of neighbours, that have no equal in the other individual. */
export function distanceBetween(first: LibraryGenome, second: LibraryGenome): number {
  const surplus = new Map<string, number>()
  let [total, unmatched] = [0, 0]
  ;[first, second].forEach(({ layout }, side) => {
    layout.nodes.map(signatureOf).forEach((signature, place, all) => {
      for (const piece of [signature, `${all[place - 1] ?? ''}\n${signature}`])
        surplus.set(piece, (surplus.get(piece) ?? 0) + (side === 0 ? 1 : -1))
      total += 2
    })
  })
  for (const count of surplus.values()) unmatched += Math.abs(count)
  return total === 0 ? 0 : unmatched / total
}
