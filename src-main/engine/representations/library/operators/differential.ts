// Differential evolution on a library's reals, which are matched between individuals by macro and by order.
import type { Scale } from '../../../parameters/scale.ts'
import type { Random } from '../../../random.ts'
import { times } from '../../../selection/definition.ts'
import type { Layout } from '../layout.ts'
import type { Alteration, Brood, Differential, LibraryOperator } from './definition.ts'
import { counterparts, domainAt, hasSort, placesOf } from './valuePlaces.ts'

const ALLOPATRIC_DONORS = 6

/** Adds the difference between two others to each real of the parent with a chance, and to one for certain. */
function shifted(
  parent: Layout,
  [one, other]: readonly Layout[],
  { weight, crossoverRate }: Differential,
  random: Random,
): Alteration[] {
  const places = placesOf(parent, 'real')
  const [ahead, behind] = [one, other].map((donor) => counterparts(places, parent, donor))
  const moves = places.flatMap((place, index) => {
    const [to, from] = [ahead[index], behind[index]]
    if (!to || !from) return []
    const scale = domainAt(place).cells?.scales[0] as Scale
    const [here, head, tail] = [place, to, from].map(({ node, slot }) =>
      scale.warp(node.values[slot] as number),
    )
    return [
      { position: place.node.position, slot: place.slot, value: scale.settle(here + weight * (head - tail)) },
    ]
  })
  const certain = random.pick(moves)
  return moves.filter((move) => move === certain || random.chance(crossoverRate))
}

export const differential: LibraryOperator<Brood> = {
  kind: 'brood',
  name: 'differential',
  summary: "Moves an individual's reals by the difference between two others'.",
  weight: 2,
  donors: 2,
  suits: hasSort('real'),
  propose: (parent, donors, settings, random) => [shifted(parent, donors, settings, random)],
}

export const allopatricDifferential: LibraryOperator<Brood> = {
  ...differential,
  name: 'allopatric-differential',
  summary: 'The same several times over, with a child of the one parent for each pair of others.',
  weight: 0,
  donors: ALLOPATRIC_DONORS,
  propose: (parent, donors, settings, random) =>
    times(ALLOPATRIC_DONORS / 2, (pair) => shifted(parent, donors.slice(2 * pair), settings, random)),
}
