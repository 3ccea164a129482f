import { expect, test } from 'vitest'
import { TableJudge } from '#evaluation/table/judge.ts'
import { Random } from '#engine/random.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { describeProblem } from '#shared/problems.ts'
import { grid, learning } from '../support/cgp.ts'
import { planOf } from '../support/engine.ts'
import { genes, reals } from '../support/genes.ts'
import { bench, workspace } from '../support/vitest.ts'

const column = (values, classOf) => ({ name: 'column', values: Float64Array.from(values), classOf })
const judgeOf = (inputs, targets, settings) =>
  new TableJudge({ inputs, targets }, { validation: 0, split: 'random', splitSeed: 0, ...settings })
/** Predicts its own inputs. */
const echo = { columns: (inputs) => inputs }
const measured = (predicted, actual, settings) =>
  judgeOf(
    predicted.map((values) => column(values)),
    actual.map((values) => column(values)),
    settings,
  ).measure(echo)

test('errors, worked out by hand', () => {
  expect(measured([[2.5, 0, 2, 8]], [[3, -0.5, 2, 7]])).toEqual({
    mse: 0.375,
    rmse: Math.sqrt(0.375),
    mae: 0.5,
    r2: expect.closeTo(1 - 1.5 / 29.1875, 12),
  })
  const two = measured(
    [
      [1, 2, 3],
      [0.5, 0.5, 0.5],
    ],
    [
      [1, 2, 3],
      [0, 0.5, 1],
    ],
  )
  expect(two).toMatchObject({ mse: 0.5 / 6, mae: 1 / 6, r2: 0.5 })
})

test('what is no finite number is infinitely wrong, and a target that never varies is met or not', () => {
  for (const bad of [NaN, Infinity])
    expect(measured([[bad, 1]], [[0.5, 1]])).toEqual({
      mse: Infinity,
      rmse: Infinity,
      mae: Infinity,
      r2: -Infinity,
    })
  const level = [[0.1, 0.1, 0.1]]
  expect([measured(level, level).r2, measured([[0.1, 0.1, 0.2]], level).r2]).toEqual([1, 0])
})

test('accuracy rounds within the range, or takes the highest of several classes', () => {
  expect(measured([[-3, 0.49, 0.5, 9, NaN]], [[0, 1, 1, 1, 0]]).accuracy).toBe(3 / 5)
  const outputs = [
    [5, 0, 0, 1],
    [4, 0.2, 0.1, 2],
    [3, 0.1, 0.2, 3],
  ].map((values) => column(values))
  const classes = [
    [1, 0, 0, 1],
    [0, 1, 0, 0],
    [0, 0, 1, 0],
  ].map((values) => column(values, 'kind'))
  expect(judgeOf(outputs, classes).measure(echo).accuracy).toBe(3 / 4)
})

test('a split takes each row once, and the last rows if asked', () => {
  const rows = Array.from({ length: 2500 }, (_, row) => row)
  const split = (settings) => judgeOf([column(rows)], [column(rows)], { validation: 0.2, ...settings })
  const { training, validation } = split()
  expect(validation.places).toHaveLength(500)
  expect([...training.places, ...validation.places].sort((a, b) => a - b)).toEqual(rows)
  expect(split({ splitSeed: 1 }).validation.places).not.toEqual(validation.places)
  expect([...split({ split: 'last' }).validation.places]).toEqual(rows.slice(2000))
  const wrongAtTheEnd = measured([rows.map((row) => row + 2 * (row >= 2000))], [rows], {
    validation: 0.2,
    split: 'last',
  })
  expect(wrongAtTheEnd).toMatchObject({ mse: 0, accuracy: 1, 'validation.mse': 4, 'validation.mae': 2 })
})

test.each([5, 64, 33_000])('a truth table of %d rows scores the same packed as unpacked', (count) => {
  const random = new Random(count)
  const bits = () => column(Array.from({ length: count }, () => random.below(2)))
  const judge = judgeOf([bits(), bits()], [bits(), bits()], { validation: 0.3 })
  const { representation } = planOf(grid({ outputs: 2, nodes: ['nand', 'xor', 'not'] }))
  for (let trial = 0; trial < 10; trial++) {
    const model = representation.model(representation.create(random))
    const packed = judge.measure({ bits: model.bits.bind(model) })
    expect(packed).toEqual(judge.measure({ columns: model.columns.bind(model) }))
  }
})

test('the search is the same whatever the validation rows hold', async () => {
  const { run, space } = bench()
  const ranWith = (tail) => {
    let row = 0
    const law = (a, b) => (row++ < 240 ? a * Math.sin(b) : tail)
    const representation = { nodes: ['add', 'mul', 'sin', 'parameter'], scaled: true }
    return run(
      learning(space, law, { rows: 300, representation, evaluator: { validation: 0.2, split: 'last' } }),
    )
  }
  const [one, other] = [await ranWith(0.5), await ranWith(1e6)]
  expect(other.digest).toBe(one.digest)
  expect(other.records()[0].measures['validation.mse']).toBeGreaterThan(
    1e9 * one.records()[0].measures['validation.mse'],
  )
})

const aimingAt = (name) => ({ objectives: [{ name, goal: 'minimize' }] })

test.each([
  [aimingAt('validation.mse'), 'must never see the validation rows'],
  [{ rules: ['validation.r2 > 0.9'] }, 'must never see the validation rows'],
  [aimingAt('accuracy'), 'needs targets that are classes or whole numbers'],
  [aimingAt('msee'), 'Did you mean "mse"?'],
  [{ representation: { inputs: 3 } }, "representation.inputs: The evaluator's inputs are a."],
  [{ rows: 1, evaluator: { validation: 0.5 } }, 'none is left to train on'],
])('%j is refused', (options, message) => {
  const space = workspace()
  const problems = LoadedProject.read(space.project(learning(space, (a) => a / 3, options))).check()
  expect(problems.map(describeProblem)).toEqual([expect.stringContaining(message)])
})

test('genes compute no function for a table to call', () => {
  const space = workspace()
  const project = { ...learning(space, (a) => a), representation: genes([reals(1)], 'x[0]').representation }
  expect(LoadedProject.read(space.project(project)).check()).toMatchObject([
    { path: ['evaluator', 'kind'], message: expect.stringContaining('computes none. Use "cgp"') },
  ])
})
