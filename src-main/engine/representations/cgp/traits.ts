// What charts and formulas can measure in an active graph.
import type { Variable } from '#shared/formula/scope.ts'
import { mixed } from '../../diversity.ts'
import type { Trait, Traits } from '../traits.ts'
import { outputSlotsOf, stepsOf, type CgpGenome } from './genome.ts'
import type { Layout } from './layout.ts'

function depthOf(layout: Layout, { program }: CgpGenome): number {
  const depths = layout.ports.inputs.map(() => 0)
  for (const { operands } of stepsOf(layout, program))
    depths.push(1 + Math.max(0, ...operands.map((slot) => depths[slot])))
  return outputSlotsOf(layout, program).reduce((most, slot) => Math.max(most, depths[slot]), 0)
}

export function traitsOf(layout: Layout): Traits<CgpGenome> {
  const { functions, stride } = layout
  const trait = (name: string, formula: string, read: Trait<CgpGenome>['read']): Trait<CgpGenome> => ({
    ...{ name, formula, read },
    ...{ isLog: false, step: 1, isAxis: false },
  })
  const list = [...new Set(functions.map(({ name }) => name))].map((name) =>
    trait(name, `nodes.${name}`, ({ genes, program }) =>
      program.nodes.reduce((count, node) => count + Number(functions[genes[node * stride]].name === name), 0),
    ),
  )
  return { title: 'Nodes', list, total: list.length }
}

export function variablesOf(layout: Layout): Map<string, Variable<{ genome: CgpGenome }>> {
  const readers: [string, (genome: CgpGenome) => number][] = [
    ['depth', (genome) => depthOf(layout, genome)],
    ...traitsOf(layout).list.map(({ formula, read }): [string, typeof read] => [formula, read]),
  ]
  return new Map(
    readers.map(([name, read]) => [name, { type: 'number', read: ({ genome }) => read(genome) }]),
  )
}

/** A number for each active node and each output, from all that it computes but its parameters' values. */
export function piecesOf(
  { inputCount, functions }: Layout,
  { program: { code, nodes } }: CgpGenome,
): number[] {
  const pieces: number[] = []
  const pieceAt = (slot: number): number => (slot < inputCount ? slot : pieces[slot - inputCount])
  let at = 0
  while (pieces.length < nodes.length) {
    let piece = mixed(-1, code[at])
    for (let left = functions[code[at++]].arity; left > 0; left--) piece = mixed(piece, pieceAt(code[at++]))
    pieces.push(piece)
  }
  return pieces.concat(code.slice(at).map((slot, output) => mixed(pieceAt(slot), output)))
}

/** Two graphs that differ only in their values are this far apart. */
const RETUNED = 0.01

/** The share of pieces that the other graph lacks. */
export function distanceBetween(layout: Layout, first: CgpGenome, second: CgpGenome): number {
  const [one, other] = [first, second].map((genome) => new Set(piecesOf(layout, genome)))
  const shared = [...one].filter((piece) => other.has(piece)).length
  const isRetuned = first.values.some((value, index) => value !== second.values[index])
  return Math.max(1 - (2 * shared) / (one.size + other.size), isRetuned ? RETUNED : 0)
}
