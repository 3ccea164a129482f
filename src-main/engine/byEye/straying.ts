// Children at a chosen distance from their parents, whatever the representation: its operators are applied until one is far enough.
import { distance as editsBetween } from 'fastest-levenshtein'
import type { SearchContext } from '../algorithms/definition.ts'
import { Individual } from '../individual.ts'

const STRANGERS = 4
/** A child's distance at either end of the slider, as a share of a random design's. */
const [NEAREST, FURTHEST] = [0.02, 0.85]
/** A walk may never get far enough. The work is counted in nodes or genes; a picture has many, and they cost little. */
const STEPS = { usually: { most: 600, work: 1e6 }, pictures: { most: 5000, work: 2e8 } }
const LEAST_STEPS = 10
const TRIES_FOR_A_STEP = 20
/** One step can be a leap, so a walk that ends much too far away is tried again. */
const WALKS = 4
const LONGEST_TEXT_COMPARED = 10_000
const MOST_NAMED_STEPS = 2

/** One application of the operators, if any applies. With no `mate`, a crossover has only `from` to draw on. */
export function step(
  { variation, ranking, random, tuning, counters }: SearchContext,
  from: Individual,
  mate: Individual = from,
): Individual | undefined {
  const population = mate === from ? [from] : [from, mate]
  for (let tries = 0; tries < TRIES_FOR_A_STEP; tries++) {
    const litter: Individual[] = []
    let drawn = 0
    const nextParent = (): Individual => (drawn++ === 0 ? from : mate)
    variation({ nextParent, population, ranking, random, tuning, counters }, litter)
    // Not one that was drawn afresh, nor the mate's own.
    const child = random.pick(litter.filter(({ parents }) => parents.includes(from.id)))
    if (child) return Object.assign(child, { id: from.id })
  }
  return undefined
}

/** A walk ends at whichever comes first. */
export interface Reach {
  distance: number
  steps: number
}

/** How far from `parent` its children are to be. */
export function reachOf({ representation, random }: SearchContext, parent: Individual, stray: number): Reach {
  const share = NEAREST + (FURTHEST - NEAREST) * stray ** 1.5
  let total = 0
  for (let drawn = 0; drawn < STRANGERS; drawn++)
    total += representation.distance(parent.genome, representation.create(random))
  const { most, work } = STEPS[representation.canvas ? 'pictures' : 'usually']
  const longest = Math.min(most, work / representation.size(parent.genome))
  return { distance: (share * total) / STRANGERS, steps: LEAST_STEPS + share * longest }
}

function walk(
  context: SearchContext,
  parent: Individual,
  mate: Individual,
  reach: Reach,
): { child: Individual; distance: number } | undefined {
  const { representation } = context
  const first = step(context, parent, mate)
  if (!first) return undefined
  // To blend two favourites is not to stray from them.
  const isBlend = first.parents.length > 1
  const origin = isBlend ? first.genome : parent.genome
  const names = new Set(first.operator.split('+'))
  let [{ genome }, latest] = [first, first as Individual | undefined]
  let distance = representation.distance(origin, genome)
  for (let steps = 1, measuredAt = 1; distance < reach.distance && steps < reach.steps; steps++) {
    latest = latest && step(context, latest)
    if (!latest) break
    genome = latest.genome
    // Measuring can cost more than a step, so a long walk does it less and less often.
    if (steps >= 1.05 * measuredAt || steps === 1)
      [distance, measuredAt] = [representation.distance(origin, genome), steps]
    for (const name of latest.operator.split('+')) names.add(name)
  }
  if (names.size > 1) names.delete('copy')
  const many = isBlend ? 'crossover+mutations' : 'mutations'
  const operator = names.size > MOST_NAMED_STEPS ? many : [...names].join('+')
  return { child: new Individual(genome, operator, first.parents), distance }
}

/** Nothing if no operator applies. */
export function strayFrom(
  context: SearchContext,
  parent: Individual,
  mate: Individual,
  reach: Reach,
): Individual | undefined {
  const { print } = context.representation
  // A node that is retouched is as far off as one that is replaced, but for its text.
  const editsTo = ({ genome }: Individual): number => {
    const text = print(genome)
    return text.length > LONGEST_TEXT_COMPARED ? 0 : editsBetween(print(parent.genome), text)
  }
  let nearest: ReturnType<typeof walk>
  for (let walks = 0; walks < WALKS && (!nearest || nearest.distance > 2 * reach.distance); walks++) {
    const walked = walk(context, parent, mate, reach)
    if (
      walked &&
      (!nearest || (walked.distance - nearest.distance || editsTo(walked.child) - editsTo(nearest.child)) < 0)
    )
      nearest = walked
  }
  return nearest?.child
}
