// Operators for `permutation` parameters. Both reverse a stretch, which changes only two pairs of neighbours.
import type { Crossover, LibraryOperator, Mutation } from './definition.ts'
import { counterparts, hasSort, placesOf } from './valuePlaces.ts'

/** The chance that inver-over takes a neighbour at random rather than from the mate (Tao and Michalewicz 1998). */
const WHIM = 0.02

function reversed(order: readonly number[], first: number, last: number): number[] {
  return order.map((value, place) => (place >= first && place <= last ? order[first + last - place] : value))
}

export const swap: LibraryOperator<Mutation> = {
  kind: 'mutation',
  name: 'swap',
  summary: 'Reverses a random stretch of a permutation, and so swaps its ends.',
  weight: 2,
  suits: hasSort('order'),
  keepsShape: true,
  apply({ layout, random }) {
    const place = random.pick(placesOf(layout, 'order'))
    if (!place) return false
    const order = place.node.values[place.slot] as number[]
    const one = random.below(order.length)
    const other = random.other(order.length, one)
    place.node.values[place.slot] = reversed(order, Math.min(one, other), Math.max(one, other))
    return true
  },
}

export const inverOver: LibraryOperator<Crossover> = {
  kind: 'crossover',
  name: 'inver-over',
  summary:
    'Reverses stretches of a permutation, so that values get the neighbours that they have in the other parent.',
  weight: 2,
  suits: hasSort('order'),
  apply({ layout, random }, donor) {
    const place = random.pick(placesOf(layout, 'order'))
    const twin = place && counterparts([place], layout, donor)[0]
    if (!twin) return false
    const guide = twin.node.values[twin.slot] as number[]
    let order = place.node.values[place.slot] as number[]
    const { length } = order
    for (let value = random.below(length), left = length; left > 0; left--) {
      const next = random.chance(WHIM)
        ? random.other(length, value)
        : guide[(guide.indexOf(value) + 1) % length]
      const [from, to] = [order.indexOf(value), order.indexOf(next)]
      if (Math.abs(from - to) === 1) break
      order = from < to ? reversed(order, from + 1, to) : reversed(order, to, from - 1)
      value = next
    }
    place.node.values[place.slot] = order
    return true
  },
}
