// Two genomes, lined up by innovation number.
import type { Random } from '../../random.ts'
import type { Compatibility } from '../definition.ts'
import { placeOf } from './circuit.ts'
import type { Draft } from './draft.ts'
import type { Link, NeatGenome } from './genome.ts'

/** A number that was given by hand may be another gene's elsewhere. */
const isSameGene = (one: Link, other: Link): boolean =>
  one === other || (one.from === other.from && one.to === other.to)

/** The paper divides the counts by the number of genes only from this many on. */
const LARGE_GENOME = 20

export interface Difference {
  /** Genes that only one has: within the other's range of numbers, and beyond it. */
  disjoint: number
  excess: number
  matching: number
  /** The mean over the matching genes. */
  weight: number
}

export function differenceOf(first: NeatGenome, second: NeatGenome): Difference {
  const one = first.shape.links
  const other = second.shape.links
  let here = 0
  let there = 0
  let disjoint = 0
  let matching = 0
  let total = 0
  while (here < one.length && there < other.length) {
    const order = one[here].innovation - other[there].innovation
    if (order === 0 && isSameGene(one[here], other[there])) {
      total += Math.abs(first.weights[here++] - second.weights[there++])
      matching++
      continue
    }
    disjoint++
    if (order <= 0) here++
    else there++
  }
  return {
    disjoint,
    excess: one.length - here + other.length - there,
    matching,
    weight: total / (matching || 1),
  }
}

export function compatibilityOf(first: NeatGenome, second: NeatGenome, factors: Compatibility): number {
  const { disjoint, excess, weight } = differenceOf(first, second)
  const genes = Math.max(first.weights.length, second.weights.length)
  // Dividing by the count outright would make a genome's twentieth gene a cliff.
  return (
    (factors.excess * excess + factors.disjoint * disjoint) / Math.max(1, genes / LARGE_GENOME) +
    factors.weight * weight
  )
}

export interface Mating {
  mate: NeatGenome
  /** Neither parent is fitter, and each unmatched gene of either has an even chance. */
  isEven: boolean
  isAveraged: boolean
  stayDisabled: number
}

/** `child` begins as the fitter parent, and so has all of that one's disjoint and excess genes. */
export function cross(
  child: Draft,
  { mate, isEven, isAveraged, stayDisabled }: Mating,
  random: Random,
): void {
  const { links, neurons, weights, biases } = child
  const theirs = mate.shape
  let coins = 0
  let left = 0
  const inherited = (own: number, other: number): number => {
    if (isAveraged) return (own + other) / 2
    if (left === 0) [coins, left] = [random.bits(), 32]
    return (coins >> --left) & 1 ? other : own
  }
  for (let here = 0, there = 0; here < links.length && there < theirs.links.length;) {
    const order = links[here].innovation - theirs.links[there].innovation
    if (order === 0 && isSameGene(links[here], theirs.links[there])) {
      weights[here] = inherited(weights[here], mate.weights[there])
      if (!links[here].isEnabled || !theirs.links[there].isEnabled)
        child.setEnabled(here, !random.chance(stayDisabled))
    }
    if (order <= 0) here++
    if (order >= 0) there++
  }
  for (let here = 0, there = 0; here < neurons.length && there < theirs.neurons.length;) {
    const order = neurons[here].id - theirs.neurons[there].id
    if (order === 0) {
      const { activation } = theirs.neurons[there]
      biases[here] = inherited(biases[here], mate.biases[there])
      if (activation !== neurons[here].activation && random.chance(0.5)) child.setActivation(here, activation)
    }
    if (order <= 0) here++
    if (order >= 0) there++
  }
  if (isEven && theirs.links !== links) mixUnmatched(child, mate, random)
}

/** One of the mate's is passed over if the child has such a link already, or it would close a loop. */
function mixUnmatched(child: Draft, { shape, weights, biases }: NeatGenome, random: Random): void {
  const [numbers, theirs] = [child, shape].map(
    ({ links }) => new Set(links.map(({ innovation }) => innovation)),
  )
  for (let place = child.links.length - 1; place >= 0; place--)
    if (!theirs.has(child.links[place].innovation) && random.chance(0.5)) child.removeLink(place)
  shape.links.forEach((link, place) => {
    const { innovation, from, to, isRecurrent } = link
    if (numbers.has(innovation) || !random.chance(0.5) || child.findLink(from, to) >= 0) return
    if (!isRecurrent && child.wouldLoop(from, to)) return
    for (const id of [from, to]) {
      const at = placeOf(shape.neurons, id)
      if (!child.hasNode(id)) child.insertNeuron(shape.neurons[at], biases[at])
    }
    child.insertLink(link, weights[place])
  })
  child.removeUnread()
}
