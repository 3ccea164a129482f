import { Individual } from '#engine/individual.ts'
import { Random } from '#engine/random.ts'
import { planOf } from './engine.ts'
import { project } from './projects.ts'

export const reals = (count, min = 0, max = 1, rest = {}) => ({
  name: 'x',
  type: 'real',
  min,
  max,
  count,
  ...rest,
})

export const genes = (list, formula = 'sum(x)', rest = {}) =>
  project({ kind: 'genes', genes: list }, { objectives: [{ name: 'f', goal: 'minimize', formula }], ...rest })

/** The values of `x` in the children of many matings of the parents given, the first of them the fittest. */
export function offspring(gene, search, parentValues, matings = 300) {
  const plan = planOf(
    genes([gene], '0', {
      search: {
        algorithm: 'generational',
        crossover: { kind: 'none' },
        mutation: { kind: 'none' },
        ...search,
      },
    }),
  )
  const { representation, ranking } = plan
  const population = parentValues.map((x, index) =>
    Object.assign(new Individual(representation.fromValues({ x }), 'given', []), {
      id: index + 1,
      fitness: [-(3 ** -index)],
    }),
  )
  const [random, litter] = [new Random(1), []]
  for (let mating = 0; mating < matings; mating++) {
    let turn = 0
    plan.search.variation(
      { nextParent: () => population[turn++ % population.length], population, ranking, random },
      litter,
    )
  }
  return litter.map(({ genome, parents, operator }) => ({
    x: JSON.parse(representation.print(genome)).x,
    parents,
    operator,
  }))
}

export const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length
export const range = (count) => [...Array(count).keys()]
