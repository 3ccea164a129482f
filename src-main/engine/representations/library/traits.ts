// What charts can measure in a library's individual.
import { quoteName } from '#shared/formula/tokens.ts'
import { binOf, mixed } from '../../diversity.ts'
import type { Scale } from '../../parameters/scale.ts'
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

function pieceOf({ macro, values }: Node): number {
  let piece = [...macro.name].reduce((hash, letter) => mixed(hash, letter.charCodeAt(0)), 0)
  macro.slots.forEach((slot, index) => {
    if (slot.kind !== 'value') return
    const value = values[index] as number | bigint | string | number[]
    if (typeof value === 'string')
      piece = [...value].reduce((hash, letter) => mixed(hash, letter.charCodeAt(0)), piece)
    else if (typeof value === 'object') piece = value.reduce(mixed, piece)
    else if (typeof value === 'bigint')
      piece = mixed(mixed(piece, Number(value >> 32n)), Number(value & 0xffffffffn))
    else piece = mixed(piece, binOf(slot.domain.cells?.scales[0] as Scale, value))
  })
  return piece
}

/** A number for each node, from its macro and values. Where its references lead is left out, since every insertion shifts that. */
export const piecesOf = ({ layout }: LibraryGenome): number[] => layout.nodes.map(pieceOf)

/** The share of nodes, and of pairs of neighbours, that have no equal in the other individual. */
export function distanceBetween(first: LibraryGenome, second: LibraryGenome): number {
  const surplus = new Map<number, number>()
  let [total, unmatched] = [0, 0]
  ;[first, second].forEach((genome, side) => {
    piecesOf(genome).forEach((piece, place, all) => {
      for (const symbol of [piece, mixed(all[place - 1] ?? 0, piece)])
        surplus.set(symbol, (surplus.get(symbol) ?? 0) + (side === 0 ? 1 : -1))
      total += 2
    })
  })
  for (const count of surplus.values()) unmatched += Math.abs(count)
  return total === 0 ? 0 : unmatched / total
}
