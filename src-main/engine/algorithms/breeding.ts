// How algorithms fill a generation with founders or with children.
import { Individual } from '../individual.ts'
import type { SearchContext } from './definition.ts'

/** Operators may not apply, and small spaces run out of new designs: do not try for ever. */
const TRIES_FOR_EACH = 20

/** Decides whether a candidate is wanted. */
export type Gate = (candidate: Individual) => boolean

/** Lets each design through once, and none that is in `population`, unless an evaluator failed on it. */
export function noClones({ identity, project }: SearchContext, population: readonly Individual[]): Gate {
  const seen = new Set(
    population.filter((member) => member.failure === undefined || !project.evaluator).map(identity),
  )
  return (candidate) => seen.size < seen.add(identity(candidate)).size
}

function gather(count: number, produce: (litter: Individual[]) => void, admits?: Gate): Individual[] {
  const gathered: Individual[] = []
  for (let tries = count * TRIES_FOR_EACH; tries > 0 && gathered.length < count; tries--) {
    let kept = gathered.length
    produce(gathered)
    if (!admits) continue
    for (let index = kept; index < gathered.length; index++) {
      if (admits(gathered[index])) gathered[kept++] = gathered[index]
    }
    gathered.length = kept
  }
  gathered.length = Math.min(gathered.length, count)
  return gathered
}

/** All the candidates that were given, and random ones up to `count`. */
export function founders(
  { representation, random, given }: SearchContext,
  count: number,
  admits?: Gate,
): Individual[] {
  const first = given.splice(0)
  if (admits) first.forEach(admits)
  const draw = (litter: Individual[]): void =>
    void litter.push(new Individual(representation.create(random), 'random', []))
  return first.concat(gather(Math.max(0, count - first.length), draw, admits))
}

export function children(
  {
    variation,
    ranking,
    random,
    tuning,
    counters,
  }: Pick<SearchContext, 'variation' | 'ranking' | 'random' | 'tuning' | 'counters'>,
  population: readonly Individual[],
  nextParent: () => Individual,
  count: number,
  admits?: Gate,
): Individual[] {
  const breeding = { nextParent, population, ranking, random, tuning, counters }
  return gather(count, (litter) => variation(breeding, litter), admits)
}
