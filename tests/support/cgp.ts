import { Counters } from '#engine/counters.ts'
import { Individual } from '#engine/individual.ts'
import { Random } from '#engine/random.ts'
import { Tuning } from '#engine/tuning.ts'
import { compileFormula } from '#shared/formula/compile.ts'
import { scopeOf } from '#shared/formula/scope.ts'

export const grid = (representation, rest = {}) => ({
  format: 1,
  name: 'Grid',
  representation: { kind: 'cgp', inputs: ['a', 'b'], outputs: ['y'], columns: 10, ...representation },
  objectives: [{ name: 'size', goal: 'minimize' }],
  ...rest,
})

/** A table of `law` at random points, and a project that learns it. */
export function learning(space, law, { rows = 60, representation = {}, evaluator = {}, ...rest } = {}) {
  const random = new Random(3)
  const names = ['a', 'b', 'c'].slice(0, law.length)
  const lines = Array.from({ length: rows }, () => {
    const inputs = names.map(() => 0.5 + 2 * random.real())
    return [...inputs, law(...inputs)].join()
  })
  space.write('data.csv', [[...names, 'y'].join(), ...lines].join('\n'))
  return {
    format: 1,
    name: 'Law',
    representation: { kind: 'cgp', columns: 20, ...representation },
    evaluator: { kind: 'table', file: 'data.csv', targets: ['y'], ...evaluator },
    objectives: [{ name: 'mse', goal: 'minimize' }],
    stop: { generations: 30 },
    ...rest,
  }
}

/** A genome whose first nodes are `[function, ...operands]`, and whose first output reads the last of them. */
export function wired({ representation }, ...nodes) {
  let genome = representation.create(new Random(1))
  const cells = representation.view(genome).grid
  const first = cells.findIndex(({ role }) => role === 'node')
  const output = cells.findIndex(({ role }) => role === 'output')
  nodes.forEach((values, node) =>
    values.forEach((value, slot) => {
      genome = representation.edit(genome, [{ part: first + node, slot, value }])
    }),
  )
  return representation.edit(genome, [{ part: output, slot: 0, value: `n${nodes.length}` }])
}

export const valuesAt = ({ representation }, genome, ...inputs) => [
  ...representation.model(genome).step(Float64Array.from(inputs)),
]

/** One child, or nothing if the operator did not apply. */
export function childOf({ search, ranking }, parents, random, counters = new Counters()) {
  const population = parents.map((genome, index) =>
    Object.assign(new Individual(genome, 'random', []), { id: index + 1 }),
  )
  const litter = []
  let turn = 0
  const nextParent = () => population[turn++ % population.length]
  search.variation(
    { nextParent, population, ranking, random, tuning: new Tuning({}, ranking), counters },
    litter,
  )
  return litter[0]
}

/** Works a printed text out by the formula language, which shares no code with the grid's own loops. */
export function readText(text, known) {
  const values = { ...known }
  for (const line of text.trim().split('\n')) {
    const [name, source] = line.split(' = ')
    const variables = Object.entries(values).map(([key, value]) => [
      key,
      { type: 'number', read: () => value },
    ])
    values[name] = compileFormula(source, scopeOf(new Map(variables))).evaluate()
  }
  return values
}
