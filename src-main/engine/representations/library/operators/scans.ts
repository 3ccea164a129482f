// A scan tries several values of one parameter at once, each in a child of its own.
import type { Random } from '../../../random.ts'
import { times } from '../../../selection/definition.ts'
import type { Layout } from '../layout.ts'
import type { LocalSlot } from '../model.ts'
import { isValidLocal } from '../references/localRef.ts'
import type { LocalLink } from '../tree.ts'
import { freeBits } from './bitStrings.ts'
import type { Brood, LibraryOperator } from './definition.ts'
import { domainAt, hasSort, placesOf, type Sort, type ValuePlace } from './valuePlaces.ts'

/** For ranges, where there is no end to the values. Lists are scanned whole, as far as the generation has room. */
const STEPS = 6
const MOST_CHILDREN = 64

type Values = (place: ValuePlace, value: never, random: Random, strength: number, layout: Layout) => unknown[]

function scan(sort: Sort, summary: string, valuesFor: Values): LibraryOperator<Brood> {
  return {
    ...{ kind: 'brood', name: `scan-${sort}`, summary, weight: 0, donors: 0, suits: hasSort(sort) },
    propose(parent, _donors, { strength }, random) {
      const place = random.pick(placesOf(parent, sort))
      if (!place) return []
      const { node, slot } = place
      return valuesFor(place, node.values[slot] as never, random, strength, parent)
        .slice(0, MOST_CHILDREN)
        .map((value) => [{ position: node.position, slot, value }])
    },
  }
}

export const scans = [
  scan(
    'integer',
    'Tries the nearest values of one integer, on both sides.',
    (place, value: number | bigint) => {
      const { cells, check } = domainAt(place)
      const moves = times(STEPS, (index) => (index % 2 ? -1 : 1) * (1 + (index >> 1)))
      const moved = (move: number): unknown =>
        typeof value === 'bigint' ? value + BigInt(move) : value + move * (cells?.scales[0].step ?? 1)
      return moves.map(moved).filter(check)
    },
  ),
  scan('real', 'Tries several values near one real.', (place, value: number, random, strength) =>
    times(STEPS, () => domainAt(place).nudge(value, Math.min(0.99, Math.max(0.01, strength)), random)),
  ),
  scan('bits', 'Tries each single flip of one string of bits.', (place, bits: number[], random) =>
    random
      .shuffle(freeBits(place))
      .slice(0, MOST_CHILDREN)
      .map((bit) => bits.with(bit, 1 - bits[bit])),
  ),
  scan('choice', 'Tries every other value of one choice.', (place, chosen: number, random) =>
    random.shuffle(times(domainAt(place).count, (index) => index).filter((index) => index !== chosen)),
  ),
  scan(
    'reference',
    'Tries every other target of one local reference.',
    ({ node, slot }, link: LocalLink, random, _strength, layout) =>
      random.shuffle(
        layout.nodes
          .filter(
            (target) =>
              target !== link.target &&
              isValidLocal(node.macro.slots[slot] as LocalSlot, { target }, node, layout),
          )
          .map(({ position }) => position),
      ),
  ),
]
