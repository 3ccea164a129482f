// What charts, formulas and the search can measure in a network.
import { mixed } from '../../diversity.ts'
import { scramble } from '../../random.ts'
import type { Trait, Traits } from '../traits.ts'
import { differenceOf } from './alignment.ts'
import type { Frame, NeatGenome } from './genome.ts'

export function traitsOf({ ports }: Frame): Traits<NeatGenome> {
  const readers: Record<string, Trait<NeatGenome>['read']> = {
    hidden: ({ biases }) => biases.length - ports.outputs.length,
    connections: ({ shape }) => shape.links.reduce((count, { isEnabled }) => count + Number(isEnabled), 0),
    genes: ({ weights }) => weights.length,
  }
  const list = Object.entries(readers).map(([name, read]) => ({
    name,
    formula: name,
    read,
    isLog: false,
    step: 1,
    isAxis: false,
    isTotal: true,
  }))
  return { title: 'Structure', list, total: list.length }
}

const NUMBER = new Float64Array(1)
const HALVES = new Int32Array(NUMBER.buffer)

/** 53 bits from all that the network prints. */
export function identityOf({ shape: { circuit }, weights, biases }: NeatGenome): number {
  const { links, order } = circuit
  let first = circuit.hash
  let second = ~first
  for (let at = 0; at < links.length + order.length; at++) {
    NUMBER[0] = at < links.length ? weights[links[at]] : biases[order[at - links.length]]
    first = (scramble(first ^ HALVES[1]) + HALVES[0]) | 0
    second = (Math.imul(second, 0x01000193) + first) | 0
  }
  return (scramble(first) >>> 0) * 2 ** 21 + (scramble(second) >>> 11)
}

/** A number for each enabled connection, from its ends and its weight to the nearest half. */
export const piecesOf = ({ shape, weights }: NeatGenome): number[] =>
  shape.links.flatMap(({ from, to, isEnabled }, link) =>
    isEnabled ? [mixed(mixed(from, to), Math.round(2 * weights[link]))] : [],
  )

/** A gene that only one has counts in full, and a shared one by how far its weights are apart. */
export function distanceBetween(first: NeatGenome, second: NeatGenome): number {
  const { disjoint, excess, matching, weight } = differenceOf(first, second)
  const unshared = disjoint + excess
  return (unshared + (matching * weight) / (2 + weight)) / (unshared + matching || 1)
}
