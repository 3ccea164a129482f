import { Random } from '#engine/random.ts'
import { Draft } from '#engine/representations/cgp/draft.ts'
import { parseNodeFormula } from '#shared/functions/nodeFormula.ts'
import { planOf } from './engine.ts'
import { project } from './projects.ts'

export const cgpOf = (settings) => planOf(project({ kind: 'cgp', ...settings })).representation

/** Random individuals of at least so many nodes, with their parameters moved off their starting values. */
export function* randomGenomes(settings, count, least, seed = 1) {
  const [representation, random] = [cgpOf(settings), new Random(seed)]
  const { read, replace } = representation.adjustable
  for (let made = 0; made < count; made++) {
    let genome = representation.create(random)
    while (representation.size(genome) < least) genome = representation.create(random)
    yield {
      representation,
      genome: replace(
        genome,
        read(genome).map(() => 2 * random.normal()),
      ),
    }
  }
}

/** Cultivar's own outputs for each row. */
export function valuesOf({ representation, genome }, rows) {
  const model = representation.model(genome)
  return rows.map((row) => [...model.step(Float64Array.from(row))])
}

/** An individual whose output is one node, which reads the inputs in order. */
export function oneNode(settings, arity) {
  const representation = cgpOf({ inputs: 3, outputs: 1, columns: 1, ...settings })
  const random = new Random(1)
  let genome = representation.create(random)
  while (representation.size(genome) === 0) genome = representation.create(random)
  const { inputs } = representation.describe(genome)
  const draft = new Draft(representation.model(genome).layout, genome)
  for (let place = 0; place < Math.min(arity, inputs.length); place++) draft.set(1 + place, place)
  return { representation, genome: draft.finish() }
}

/** A program with an output for each formula over these inputs. */
export const programOf = (inputs, ...formulas) => ({
  inputs,
  parameters: [],
  steps: [],
  outputs: formulas.map((formula, place) => ({
    name: formulas.length > 1 ? `y${place}` : 'y',
    term: parseNodeFormula(
      formula.replace(/[A-Za-z]\w*/g, (word) => (inputs.includes(word) ? `x${inputs.indexOf(word)}` : word)),
      inputs.length,
      [],
    ),
  })),
})

export const datasetOf = (rows) => ({
  inputs: rows[0].map((_, input) => ({
    name: `${input}`,
    values: Float64Array.from(rows, (row) => row[input]),
  })),
  targets: [{ name: 'y', values: new Float64Array(rows.length) }],
})

export function randomRows(count, width, low, high) {
  const random = new Random(count + width)
  return Array.from({ length: count }, () =>
    Array.from({ length: width }, () => low + (high - low) * random.real()),
  )
}

export const AWKWARD_NAMES = [
  ...[
    'wind speed',
    'wind_speed',
    'wind-speed',
    'café',
    'cafe',
    '温度',
    '2nd',
    "it's",
    '"""',
    '*/ x /*',
    'a\nb',
    'end\\',
  ],
  ...[
    '??/',
    '${x}',
    '$& $1',
    '\u2028\u{1F600}\u202e',
    'lambda',
    'double',
    'function',
    'None',
    'NAN',
    'M_PI',
    'self',
    'inputs',
  ],
  ...[
    'math',
    'Math',
    'np',
    'torch',
    'sympy',
    'tensor',
    'zeros',
    'float',
    'safe_div',
    'safeDiv',
    'sign',
    'exp',
    'fabs',
    'Where',
  ],
  ...['t1', 'x_1', 'x1', '__proto__', '\\frac{%#&~^', '<b>', '\u0301'],
]
