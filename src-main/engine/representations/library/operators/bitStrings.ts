// Mutations that treat a `bits` parameter as bits. Those that its pattern fixes never change.
import type { Random } from '../../../random.ts'
import type { LibraryOperator, Mutation } from './definition.ts'
import { domainAt, hasSort, placesOf } from './valuePlaces.ts'

/** Gives the places to flip, among the `free` ones. */
type Flips = (bits: readonly number[], free: readonly number[], random: Random) => readonly number[]

export function freeBits(place: Parameters<typeof domainAt>[0]): number[] {
  return domainAt(place).cells?.scales.flatMap(({ count }, bit) => (count > 1 ? [bit] : [])) ?? []
}

function bitMutation(name: string, summary: string, weight: number, flips: Flips): LibraryOperator<Mutation> {
  return {
    ...{ kind: 'mutation', name, summary, weight, suits: hasSort('bits'), keepsShape: true },
    apply({ layout, random }) {
      const place = random.pick(placesOf(layout, 'bits'))
      if (!place) return false
      const bits = [...(place.node.values[place.slot] as number[])]
      const flipped = flips(bits, freeBits(place), random)
      for (const bit of flipped) bits[bit] = 1 - bits[bit]
      place.node.values[place.slot] = bits
      return flipped.length > 0
    },
  }
}

const some = (places: readonly number[], count: number, random: Random): number[] =>
  random.shuffle([...places]).slice(0, count)
const flipping =
  (count: number): Flips =>
  (_bits, free, random) =>
    some(free, count, random)
/** One of the bits that differ from what `wanted` says they should be. */
const mending =
  (wanted: (bits: readonly number[]) => (place: number) => number): Flips =>
  (bits, free, random) => {
    const valueAt = wanted(bits)
    return some(
      free.filter((place) => bits[place] !== valueAt(place)),
      1,
      random,
    )
  }
const localVote =
  (bits: readonly number[]) =>
  (place: number): number =>
    Number((bits.at(place - 1) as number) + bits[place] + bits[(place + 1) % bits.length] >= 2)
const globalVote = (bits: readonly number[]): (() => number) => {
  const vote = Number(2 * bits.reduce((ones, bit) => ones + bit, 0) > bits.length)
  return () => vote
}
const against =
  (vote: (bits: readonly number[]) => (place: number) => number) => (bits: readonly number[]) => {
    const valueAt = vote(bits)
    return (place: number): number => 1 - valueAt(place)
  }

export const bitMutations = [
  bitMutation('flip-bit', 'Flips one bit.', 0.5, flipping(1)),
  bitMutation('flip-3-bits', 'Flips three bits of one string.', 0, flipping(3)),
  bitMutation('flip-5-bits', 'Flips five bits of one string.', 0, flipping(5)),
  bitMutation(
    'flip-bits-uniformly',
    'Flips each bit of one string with a chance of one in its length.',
    0,
    (_bits, free, random) => free.filter(() => random.chance(1 / free.length)),
  ),
  bitMutation(
    'set-bit',
    'Turns a 0 into a 1.',
    0.25,
    mending(() => () => 1),
  ),
  bitMutation(
    'reset-bit',
    'Turns a 1 into a 0.',
    0.25,
    mending(() => () => 0),
  ),
  bitMutation('local-majority', 'Makes a bit agree with its two neighbours.', 0, mending(localVote)),
  bitMutation(
    'local-minority',
    'Gives a bit the rarer value among itself and its neighbours.',
    0,
    mending(against(localVote)),
  ),
  bitMutation('global-majority', "Gives a bit its string's commoner value.", 0, mending(globalVote)),
  bitMutation('global-minority', "Gives a bit its string's rarer value.", 0, mending(against(globalVote))),
]
