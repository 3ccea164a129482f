import { describe, expect, test } from 'vitest'
import { BUILT_IN_NODES } from '#shared/functions/builtInNodes.ts'
import { AWKWARD_NAMES, oneNode, randomGenomes, randomRows, valuesOf } from '../../support/functions.ts'
import { RUNNERS } from './runners.ts'

const MODEST = [0, 1, -1, 2, 3, -3, -4, -8, 1 / 3, -0.5]
const AWKWARD = [...MODEST, 1001, -1001, 1e200, -1e200, 1e-200, Infinity, -Infinity, NaN]
const pairs = (values, arity) =>
  arity < 2 ? values.map((a) => [a, 0, 0]) : values.flatMap((a) => values.map((b) => [a, b, 7]))

const FORMULAS = [
  ...[
    'x0 <= x1',
    'x0 != x1 - 1',
    'x0 - (x1 - -x2) * -(-2)',
    '-(x0 + x1) / (2 - x0 * (x1 * 3))',
    '1 / 0 + 2^-1 + x0',
  ],
  ...['x0 - 1 ? 2 : x1 + 1', 'clamp(x0, -1, 2) + log10(x1)', '!(x0 - 1) + (x0 < 2) * xor(x0, 0)'],
]
const SPELLINGS = {
  javascript: 'Math.hypot({x0}, {k})',
  c: 'hypot({x0}, {k})',
  python: 'math.hypot({x0}, {k})',
  numpy: 'np.hypot({x0}, {k})',
  pytorch: 'torch.hypot({x0}, {k})',
  sympy: 'sympy.sqrt({x0}**2 + {k}**2)',
}
const custom = (node, settings = {}) =>
  oneNode({ nodes: [], customNodes: [{ name: 'own', arity: 3, ...node }], ...settings }, node.arity ?? 3)

// Libraries differ in the last digit of a sine or a power, which a step or a pole after it would magnify.
const SMOOTH =
  'add sub mul div neg square sqrt log sin cos atan tanh abs min max relu constant parameter'.split(' ')
const EXACT =
  'add sub mul div inverse cube floor ceil sign less equal if and or xor not constant parameter'.split(' ')

function casesFor(target) {
  // SymPy's numbers neither overflow nor round as doubles do.
  const isSymbolic = target === 'sympy'
  const values = isSymbolic ? MODEST : AWKWARD
  const graphs = (label, nodes, rows, settings = {}) =>
    [
      ...randomGenomes(
        { inputs: 3, outputs: 2, columns: 40, nodes, constants: [0, -2, 0.5], ...settings },
        isSymbolic ? 4 : 20,
        10,
      ),
    ].map((individual, place) => ({ label: `${label} ${place}`, individual, rows }))
  const some = randomRows(6, 3, -3, 3)
  return [
    ...BUILT_IN_NODES.map(({ name, arity }) => ({
      label: name,
      individual: oneNode({ nodes: [name] }, arity),
      rows: pairs(values, arity),
    })),
    ...FORMULAS.map((formula) => ({
      label: formula,
      individual: custom({ formula }),
      rows: pairs(values, 2),
    })),
    ...graphs('smooth', SMOOTH, some, { scaled: true }),
    ...(isSymbolic ? [] : graphs('exact', EXACT, pairs(values, 2))),
    ...[...randomGenomes({ inputs: 3, outputs: 2, columns: 0 }, 1, 0)].map((individual) => ({
      label: 'no nodes',
      individual,
      rows: some,
    })),
    ...[0, 16, 32].map((first) => {
      // Every name is read, beside every helper that it might hide.
      const inputs = AWKWARD_NAMES.slice(first, first + 16)
      const sum = inputs.map((_, place) => `${place + 1} * x${place}`).join(' + ')
      const formula = `${sum} + forward / training + sign(lambda) + exp(x0) + abs(x1)^2 + (x0 < x1)`
      const parameters = { forward: 2, training: -4, lambda: 3 }
      return {
        label: `names from ${first}`,
        individual: custom({ arity: inputs.length, formula, parameters }, { inputs, outputs: ['"*/\n'] }),
        rows: randomRows(3, inputs.length, -1, 1),
      }
    }),
    {
      label: 'spelt',
      individual: custom(
        { arity: 1, formula: 'x0 * k', parameters: { k: -4 }, spellings: SPELLINGS },
        { inputs: ['hypot', 'b', 'c'] },
      ),
      rows: [[3, 0, 0]],
      expected: [[5]],
    },
    ...[
      'x0 / (k * x1)',
      '(k * x0)^(k * x1)',
      'sqrt(k * x0) + log(k * x1)',
      'asin(k * x0) + acos(k * x1)',
    ].map((formula) => ({
      label: `slopes of ${formula}`,
      individual: custom({ formula, parameters: { k: 1 } }),
      rows: pairs(MODEST, 2),
    })),
    {
      label: 'algebra',
      individual: custom({ formula: 'x0 * x0 / x1' }),
      rows: some,
      algebra: `[str(unprotected(expressions[0])), float(expressions[0].diff(symbols[0]).subs(zip(symbols, [3, 2]))),
        sympy.lambdify(symbols, expressions[0])(3.0, 2.0, 0.0).item()]`,
    },
  ]
}

const isNear = (found, wanted) =>
  Number.isFinite(wanted)
    ? Math.abs(found - wanted) <= 1e-10 * Math.max(1e-3, Math.abs(wanted))
    : Object.is(found, wanted)

const FURTHER = {
  pytorch(results) {
    for (const { label, individual, rows, slopes, inputSlopes } of results) {
      const { representation, genome } = individual
      expect(slopes, label).toHaveLength(genome.values.length)
      if (!label.startsWith('slopes')) continue
      expect(inputSlopes.map(Number).filter(Number.isFinite), label).toHaveLength(3 * rows.length)
      const model = representation.model(genome)
      model.columns(
        [0, 1, 2].map((input) => Float64Array.from(rows, (row) => row[input])),
        rows.length,
      )
      const own = model.slopes(0, rows.length)[0].slice(0, rows.length)
      expect(Number(slopes[0]), label).toBeCloseTo(
        own.reduce((total, slope) => total + slope),
        6,
      )
    }
  },
  sympy: (results) => expect(results.at(-1).algebra).toEqual(['x0**2/x1', 3, 4.5]),
}

describe('exported code', () => {
  for (const [target, run] of Object.entries(RUNNERS))
    test.skipIf(!run)(`in ${target} gives Cultivar's own values, and keeps its names as text`, async () => {
      const cases = casesFor(target)
      const answers = await run(
        cases.map(({ individual: { representation, genome }, rows, algebra }) => ({
          code: representation.exports.write(genome, target),
          rows,
          algebra,
        })),
      )
      const results = cases.map((one, place) => ({ ...one, ...answers[place] }))
      const wrong = results.flatMap(
        ({ label, individual, rows, values, expected = valuesOf(individual, rows) }) =>
          expected.flatMap((wanted, row) =>
            wanted.every((value, output) => isNear(values[row][output], value))
              ? []
              : [`${label} at ${rows[row]}: ${values[row]}, not ${wanted}`],
          ),
      )
      expect(wrong.slice(0, 20)).toEqual([])
      for (const { individual, names } of results) {
        const { inputs, outputs } = individual.representation.describe(individual.genome)
        expect(names).toEqual([...inputs, ...outputs.map(({ name }) => name)])
      }
      FURTHER[target]?.(results)
    })

  test('has only the helpers that it uses', () => {
    const defined = (name) => {
      const { representation, genome } = oneNode({ nodes: [name] }, 2)
      return representation.exports.write(genome, 'python').match(/(?<=^def )\w+/gm)
    }
    expect(defined('add')).toEqual(['model'])
    expect(defined('div')).toEqual(['safe_div', 'model'])
  })
})
