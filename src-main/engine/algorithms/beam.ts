import { z } from 'zod'
import { formatCount } from '#shared/numbers.ts'
import { InputError } from '#shared/problems.ts'
import { Individual } from '../individual.ts'
import { founders, noClones } from './breeding.ts'
import { defineAlgorithm, headcount } from './definition.ts'

const MOST_CELLS_AT_ONCE = 100_000_000
const FINEST_STEP = 1e-12

interface State {
  step: number
  /** Places in the population whose neighbours have not been tried yet. */
  open: number[]
}

export const beam = defineAlgorithm({
  name: 'beam',
  summary:
    'Local beam search: tries every neighbour of the best few, and keeps the best few. Width 1 is hill climbing.',
  settings: z.object({
    width: headcount.default(5),
    step: z
      .number()
      .positive()
      .max(1)
      .default(0.1)
      .describe(
        "How far a number's neighbours are, as a share of its range, and at least one step. It halves whenever none is better.",
      ),
    restart: z
      .boolean()
      .default(false)
      .describe('Starts afresh, rather than ending, when no neighbour is better.'),
  }),
  usesOperators: false,
  check({ width }, { representation: { neighbourhood, space }, ranking }) {
    if (!neighbourhood)
      throw new InputError('Beam search tries every neighbour, and only genes have a finite set of them.')
    if (ranking.isPareto)
      throw new InputError('Beam search needs one best; for a Pareto problem use "nsga2".')
    if (width * neighbourhood.size * ((space?.length ?? 0) + 100) > MOST_CELLS_AT_ONCE) {
      throw new InputError(
        `Each individual has ${formatCount(neighbourhood.size)} neighbours, too many to try for a width of ${width}.`,
      )
    }
  },
  create({ width, step: firstStep, restart }, context, saved) {
    const { representation, ranking } = context
    const ordered = representation.space?.scales.filter(({ isOrdered, span }) => isOrdered && span > 0) ?? []
    const finest = ordered.reduce(
      (least, scale) => Math.min(least, scale.step / scale.span || FINEST_STEP),
      1,
    )
    let { step, open } = (saved as State | undefined) ?? { step: firstStep, open: [] }
    return {
      ask(population) {
        if (open.length === 0) return founders(context, width)
        const neighbours = open.flatMap((place) => {
          const { genome, id } = population[place]
          return (
            representation.neighbourhood
              ?.of(genome, step)
              .map((neighbour) => new Individual(neighbour, 'neighbour', [id])) ?? []
          )
        })
        return neighbours.filter(noClones(context, population))
      },
      tell(population, scored) {
        if (open.length === 0) [population, step] = [[], firstStep]
        // The sort is stable, so a newcomer must be strictly better, and a plateau cannot be walked for ever.
        const next = [...population, ...scored]
          .sort((first, second) => ranking.compare(first, second))
          .slice(0, width)
        const old = new Set(population)
        open = [...next.keys()].filter((place) => !old.has(next[place]))
        if (open.length === 0 && step > finest) [open, step] = [[...next.keys()], step / 2]
        return next
      },
      // The step may have shrunk to nothing around the old members.
      adopt: (population) => void ([open, step] = [[...population.keys()], firstStep]),
      hasConverged: () => open.length === 0 && !restart,
      save: (): State => ({ step, open }),
    }
  },
})
