import { z } from 'zod'
import { LIMITS } from '#shared/limits.ts'
import { InputError } from '#shared/problems.ts'
import { Individual } from '../individual.ts'
import type { Cells } from '../representations/genes/space.ts'
import { times } from '../selection/definition.ts'
import { founders } from './breeding.ts'
import { defineAlgorithm, headcount } from './definition.ts'
import { drawStep, isDegenerate, newModel, updateModel, type Model } from './gaussianModel.ts'
import { isLevel, requireSpace } from './numeric.ts'

const MOST_DOUBLINGS = 9
/** All the better half shape a child; its lineage names those who count the most. */
const NAMED_PARENTS = 3
const LEVEL_GENERATIONS = 10

interface State {
  /** Absent before each start. */
  model?: Model
  starts: number
  /** Generations in a row in which the better half scored alike. */
  level: number
}

/** Folds the whole line onto [0, 1], so that the model itself needs no bounds. */
const mirror = (position: number): number => 1 - Math.abs((Math.abs(position) % 2) - 1)

export const cmaEs = defineAlgorithm({
  name: 'cma-es',
  summary:
    'CMA-ES: learns the shape of the landscape. The best choice for smooth problems whose genes depend on each other.',
  settings: z.object({
    population: headcount.min(4).optional().describe('Left out, 4 + 3 ln(genes).'),
    sigma: z
      .number()
      .positive()
      .max(1)
      .default(0.3)
      .describe("The first spread, as a share of each gene's start range."),
    restart: z
      .boolean()
      .default(true)
      .describe('On converging, starts afresh with twice the population, rather than ending.'),
  }),
  usesOperators: false,
  check(_settings, subject) {
    const { scales } = requireSpace(subject, 'CMA-ES')
    if (scales.some(({ isOrdered }) => !isOrdered))
      throw new InputError(
        'CMA-ES needs every gene to be a number or an ordered choice. Try "differential-evolution".',
      )
    if (scales.length > LIMITS.cmaGenes)
      throw new InputError(`CMA-ES takes up to ${LIMITS.cmaGenes} genes. Try "differential-evolution".`)
  },
  create({ population: firstSize, sigma, restart }, context, saved) {
    const { ranking, random } = context
    const space = requireSpace(context, 'CMA-ES')
    const state = (saved as State | undefined) ?? { starts: 0, level: 0 }
    const nextSize = (): number =>
      (firstSize ?? 4 + Math.floor(3 * Math.log(space.length))) * 2 ** Math.min(state.starts, MOST_DOUBLINGS)
    /** From `ask` to `tell`. */
    const steps = new Map<Individual, number[]>()

    function startAt({ genome }: Individual, lambda: number): void {
      const mean = space.scales.map((scale, cell) => scale.shareOf((genome as Cells)[cell]))
      const spreads = space.scales.map(
        (scale, cell) => sigma * (space.startScales[cell].span / scale.span || 0.01),
      )
      Object.assign(state, { model: newModel(mean, spreads, lambda), level: 0 })
    }

    return {
      ask(population) {
        const { model } = state
        steps.clear()
        if (!model) return founders(context, nextSize())
        const parents = population.slice(0, model.age === 0 ? 1 : NAMED_PARENTS).map(({ id }) => id)
        return times(model.lambda, () => {
          const step = drawStep(model, random)
          const cells = space.blank()
          space.scales.forEach(
            (scale, cell) =>
              (cells[cell] = scale.atShare(mirror(model.mean[cell] + model.sigma * step[cell]))),
          )
          space.mendRepeats(cells, population[0].genome as Cells)
          const child = new Individual(cells, 'cma', parents)
          steps.set(child, step)
          return child
        })
      },
      tell(_population, scored) {
        const ranked = ranking.sort([...scored])
        if (!state.model) {
          startAt(ranked[0], nextSize())
          state.starts++
          return ranked
        }
        updateModel(
          state.model,
          ranked.map((child) => steps.get(child) as number[]),
        )
        state.level = isLevel(ranked[0], ranked[ranked.length >> 1]) ? state.level + 1 : 0
        if (state.level >= LEVEL_GENERATIONS || isDegenerate(state.model)) state.model = undefined
        return ranked
      },
      // Children come from the model, not from members, so only a newcomer that leads can have any.
      adopt: ([leader], newcomers) =>
        void (newcomers.includes(leader) && startAt(leader, state.model?.lambda ?? nextSize())),
      maySurvive: () => false,
      hasConverged: () => !state.model && !restart,
      save: () => state,
    }
  },
})
