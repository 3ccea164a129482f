import { z } from 'zod'
import { Individual } from '../individual.ts'
import { defineLocalSearch, type Tunable } from './definition.ts'

export const nelderMead = defineLocalSearch({
  name: 'nelder-mead',
  summary: 'The simplex method. It only compares scores, so it works with any evaluator, objective and rule.',
  settings: z.object({
    evaluations: z.int().min(1).max(100_000).default(30).describe('The most to spend on each new graph.'),
    step: z
      .number()
      .positive()
      .default(0.3)
      .describe('How far the first tries go, as a share of each value, or of 1 for a value of 0.'),
  }),
  create: ({ evaluations, step }, subject) => ({
    *probe(scored) {
      const isBetter = (one: Individual, other: Individual): boolean =>
        subject.ranking.compare(one, other) < 0
      let best = scored
      let left = evaluations
      for (const variant of simplex(subject, scored, step, isBetter)) {
        if (!subject.adjustable.read(variant.genome).every(Number.isFinite)) break
        yield variant
        if (isBetter(variant, best)) best = variant
        if (--left === 0) break
      }
      return best
    },
  }),
})

/** The points that the method tries, until its corners all score alike. Each must be scored before the next is asked for. */
function* simplex(
  { adjustable, ranking }: Tunable,
  start: Individual,
  step: number,
  isBetter: (one: Individual, other: Individual) => boolean,
): Generator<Individual> {
  const { id, generation, operator, parents } = start
  const valuesOf = ({ genome }: Individual): readonly number[] => adjustable.read(genome)
  // With the same id it meets the same noise, so that a difference is the values' and not luck's.
  function* tried(values: number[]): Generator<Individual, Individual> {
    const variant = new Individual(adjustable.replace(start.genome, values), operator, parents)
    yield Object.assign(variant, { id, generation })
    return variant
  }
  const toward = (
    from: readonly number[],
    to: Individual,
    share: number,
  ): Generator<Individual, Individual> =>
    tried(from.map((value, axis) => value + share * (valuesOf(to)[axis] - value)))

  const origin = valuesOf(start)
  const corners = [start]
  for (const [axis, value] of origin.entries())
    corners.push(yield* tried(origin.with(axis, value + step * (value || 1))))
  const last = origin.length
  for (;;) {
    corners.sort((one, other) => ranking.compare(one, other))
    const [best, worst] = [corners[0], corners[last]]
    if (!isBetter(best, worst)) return
    const others = corners.slice(0, last).map(valuesOf)
    const centre = origin.map((_, axis) => others.reduce((total, values) => total + values[axis], 0) / last)
    const mirrored = yield* toward(centre, worst, -1)
    if (isBetter(mirrored, best)) {
      const further = yield* toward(centre, worst, -2)
      corners[last] = isBetter(further, mirrored) ? further : mirrored
    } else if (isBetter(mirrored, corners[last - 1])) {
      corners[last] = mirrored
    } else {
      const outer = isBetter(mirrored, worst) ? mirrored : worst
      const nearer = yield* toward(centre, outer, 0.5)
      if (isBetter(nearer, outer)) corners[last] = nearer
      else
        for (let corner = 1; corner <= last; corner++)
          corners[corner] = yield* toward(valuesOf(best), corners[corner], 0.5)
    }
  }
}
