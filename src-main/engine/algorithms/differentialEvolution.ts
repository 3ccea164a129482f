import { z } from 'zod'
import { share } from '#shared/project/schema.ts'
import { Individual } from '../individual.ts'
import type { Random } from '../random.ts'
import type { Cells, CellSpace } from '../representations/genes/space.ts'
import { founders } from './breeding.ts'
import { defineAlgorithm, headcount } from './definition.ts'
import { isLevel, requireSpace } from './numeric.ts'

const MEMORY = 6
/** The share of the population that counts as leading. */
const LEADERS = 0.2
/** Generations in a row without a strictly better child, after which a population is spent. */
const PATIENCE = 100

interface Controls {
  weight: number
  crossoverRate: number
}

interface State {
  /** Controls that lately gave better children, oldest first. */
  memory: Controls[]
  fruitless: number
}

const freshState = (): State => ({
  memory: Array(MEMORY).fill({ weight: 0.5, crossoverRate: 0.5 }),
  fruitless: 0,
})

export const differentialEvolution = defineAlgorithm({
  name: 'differential-evolution',
  summary:
    'Moves each member by the difference between others. By default it learns its own controls, as SHADE does.',
  settings: z.object({
    population: headcount.min(4).default(50),
    strategy: z
      .enum(['current-to-pbest', 'rand', 'best'])
      .default('current-to-pbest')
      .describe('What the difference is added to.'),
    weight: z
      .number()
      .positive()
      .max(2)
      .optional()
      .describe('F, the factor on the difference. Learnt if left out.'),
    crossoverRate: share.optional().describe('CR, the chance that a gene changes. Learnt if left out.'),
    restart: z
      .boolean()
      .default(true)
      .describe('Starts afresh when the population has converged. The best so far is kept.'),
  }),
  usesOperators: false,
  check: (_settings, subject) => void requireSpace(subject, 'Differential evolution'),
  create(settings, context, saved) {
    const { ranking, random } = context
    const space = requireSpace(context, 'Differential evolution')
    let state = (saved as State | undefined) ?? freshState()
    /** Each child's controls, from `ask` to `tell`; empty when starting afresh. */
    let tried: Controls[] = []

    function childOf(population: readonly Individual[], place: number): Individual {
      const controls = drawControls(state.memory[random.below(MEMORY)], settings, random)
      const places = [place]
      if (settings.strategy !== 'rand')
        places.push(
          settings.strategy === 'best'
            ? 0
            : random.below(Math.max(2, Math.round(LEADERS * population.length))),
        )
      while (places.length < 4) {
        const other = random.below(population.length)
        if (!places.includes(other)) places.push(other)
      }
      const genomes = places.map((index) => population[index].genome as Cells)
      const cells = combine(
        space,
        genomes,
        settings.strategy === 'current-to-pbest' ? controls.weight : 1,
        controls,
        random,
      )
      tried.push(controls)
      return new Individual(
        cells,
        'differential',
        (places[1] === place ? places.slice(1) : places).map((index) => population[index].id),
      )
    }

    return {
      ask(population) {
        tried = []
        const isSpent =
          population.length > 0 &&
          settings.restart &&
          state.fruitless >= (isLevel(population[0], population[population.length - 1]) ? 5 : PATIENCE)
        if (population.length === 0 || isSpent) return founders(context, settings.population)
        return population.map((_, place) => childOf(population, place))
      },
      tell(population, scored) {
        if (tried.length === 0) {
          state = freshState()
          return ranking.sort([...scored]).slice(0, settings.population)
        }
        const successes = tried.filter((_, place) => ranking.compare(scored[place], population[place]) < 0)
        state =
          successes.length > 0
            ? { memory: [...state.memory.slice(1), learn(successes)], fruitless: 0 }
            : { ...state, fruitless: state.fruitless + 1 }
        return ranking.sort(
          population.map((member, place) =>
            ranking.mayReplace(scored[place], member) ? scored[place] : member,
          ),
        )
      },
      maySurvive: () => tried.length > 0,
      save: () => state,
    }
  },
})

/** Around remembered controls: a Cauchy draw for the weight, a normal one for the rate (Tanabe and Fukunaga 2013). */
function drawControls(remembered: Controls, fixed: Partial<Controls>, random: Random): Controls {
  let weight = fixed.weight ?? 0
  while (weight <= 0)
    weight = Math.min(1, remembered.weight + 0.1 * Math.tan(Math.PI * (random.share() - 0.5)))
  return {
    weight,
    crossoverRate:
      fixed.crossoverRate ?? Math.min(1, Math.max(0, remembered.crossoverRate + 0.1 * random.normal())),
  }
}

/** Small weights succeed more often and gain less, so their mean leans to the large. */
function learn(successes: readonly Controls[]): Controls {
  const sum = (valueOf: (controls: Controls) => number): number =>
    successes.reduce((total, controls) => total + valueOf(controls), 0)
  return {
    weight: sum(({ weight }) => weight * weight) / sum(({ weight }) => weight),
    crossoverRate: sum(({ crossoverRate }) => crossoverRate) / successes.length,
  }
}

/** `pull` is how far the member first moves towards the base: 1 is all the way. */
function combine(
  space: CellSpace,
  [own, base, plus, minus]: Cells[],
  pull: number,
  { weight, crossoverRate }: Controls,
  random: Random,
): Cells {
  const child = space.copy(own)
  const forced = random.below(child.length)
  let isChanged = false
  for (let cell = 0; cell < child.length; cell++) {
    if (cell !== forced && !random.chance(crossoverRate)) continue
    const scale = space.scales[cell]
    if (scale.isOrdered) {
      const from = scale.warp(own[cell])
      const to =
        from +
        pull * (scale.warp(base[cell]) - from) +
        weight * (scale.warp(plus[cell]) - scale.warp(minus[cell]))
      // Going half way to a bound, not onto it, keeps the population from piling up there.
      child[cell] = scale.settle(
        to < scale.low ? (from + scale.low) / 2 : to > scale.high ? (from + scale.high) / 2 : to,
      )
    } else if (plus[cell] !== minus[cell] && random.chance(weight)) {
      child[cell] = scale.draw(random)
    } else if (random.chance(pull)) {
      child[cell] = base[cell]
    }
    isChanged ||= child[cell] !== own[cell]
  }
  // Differences round to nothing on stepped scales, and a copy would be a wasted evaluation.
  const scale = space.scales[forced]
  if (!isChanged && scale.step > 0)
    child[forced] = scale.isOrdered
      ? scale.move(own[forced], (random.share() - 0.5) * scale.step)
      : scale.drawOther(own[forced], random)
  space.mendRepeats(child, own)
  return child
}
