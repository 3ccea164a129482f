import { expect, test } from 'vitest'
import { confusionOf, scatterOf } from '#analysis/fit.ts'
import { simplestOf, SizeSweep } from '#analysis/sizeFront.ts'
import { isError } from '#shared/subjects/fit.ts'
import { families, inspect, restless } from '../support/inspection.ts'
import { csvOf, regression } from '../support/regression.ts'
import { startService } from '../support/service.ts'
import { bench } from '../support/vitest.ts'

async function inspectTable(csv, project) {
  const runs = bench()
  runs.space.write('data.csv', csv)
  const result = await runs.run(project)
  const { call } = startService(runs.space)
  return { ...result, ask: (name, input = {}) => call(name, { run: 1, ...input }) }
}
const sum = (values) => values.reduce((a, b) => a + b, 0)
const partOf = (...columns) => ({
  places: Int32Array.from(columns[0].keys()),
  predicted: columns.map((column) => Float64Array.from(column)),
})
const cubic = csvOf('x,y', 60, (row) => [row / 10, (row / 10) ** 3 - row / 5 + Math.sin(row)])

test('a fit has each row once, and its residuals give the measures that the run recorded', async () => {
  const { ask, leader } = await inspectTable(
    csvOf('a,b,y,z', 1500, (row) => [row, row % 7, row * 2, row * (row % 7) + 0.5]),
    regression({ evaluator: { targets: ['y', 'z'], validation: 0.2 }, stop: { generations: 20 } }),
  )
  const fits = [
    await ask('individual.fit', { id: leader }),
    await ask('individual.fit', { id: leader, target: 1, input: 1 }),
  ]
  expect(fits[0].targets).toEqual(['y', 'z'])
  const points = fits[1].detail.parts.flatMap((part) => part.points)
  expect(new Set(points.map(({ row }) => row)).size).toBe(1500)
  expect(points.find(({ row }) => row === 11)).toMatchObject({ input: 3, actual: 30.5 })
  const { measures } = await ask('individual.get', { id: leader })
  expect(fits[0].measures[0]).toEqual({ name: 'mse', values: [measures.mse, measures['validation.mse']] })
  ;['mse', 'validation.mse'].forEach((name, part) => {
    const squares = fits.flatMap(({ detail }) =>
      detail.parts[part].points.map(({ actual, predicted }) => (actual - predicted) ** 2),
    )
    expect(sum(squares) / squares.length / measures[name]).toBeCloseTo(1, 9)
  })
  expect(fits[0].detail.curve).toBeUndefined()
  await expect(ask('individual.fit', { id: leader, target: 2 })).rejects.toThrow('no such target')
  await expect(ask('individual.fit', { id: leader, input: 2 })).rejects.toThrow('no such input')
})

test('with one input, the curve spans the rows', async () => {
  const { ask, leader } = await inspectTable(cubic, regression({ stop: { generations: 50 } }))
  const { curve, parts } = (await ask('individual.fit', { id: leader })).detail
  expect([curve[0], curve.at(-1)]).toEqual(
    [0, -1].map((at) => parts[0].points.at(at)).map(({ input, predicted }) => ({ x: input, y: predicted })),
  )
})

test('a sample of many rows keeps the outliers, and counts what is not finite', () => {
  const predicted = Array.from({ length: 100_000 }, (_, row) => Math.sin(row))
  Object.assign(predicted, { 5: Infinity, 6: NaN, 777: 1e30, 99_998: -50 })
  const zeros = new Float64Array(100_000)
  const {
    parts: [part],
    histogram,
  } = scatterOf([partOf(predicted)], zeros, zeros)
  expect(part).toMatchObject({ rows: 100_000, lost: 2, worst: 100 })
  const rows = new Set(part.points.map(({ row }) => row))
  expect([rows.size, ...[778, 99_999, 6, 7].map((row) => rows.has(row))]).toEqual([
    3000,
    true,
    true,
    false,
    false,
  ])
  expect(sum(histogram.counts[0]) + histogram.beyond).toBe(99_998)
  expect(histogram.width).toBeLessThan(0.1)

  const perfect = scatterOf([partOf(zeros)], zeros, zeros)
  expect([perfect.parts[0].points.length, perfect.histogram.counts]).toEqual([3000, [[100_000]]])
  expect(scatterOf([partOf([NaN])], zeros, zeros).parts[0]).toMatchObject({ lost: 1, points: [] })
})

test('classes are chosen by the highest output, and a row without a number gets none', () => {
  const column = (name, ...values) => ({ name, values: Float64Array.from(values) })
  const { classes, counts } = confusionOf(
    [partOf([0.9, 0.2, 0.5, NaN], [0.1, 0.7, 0.5, 1])],
    [column('cat', 1, 1, 0, 0), column('dog', 0, 0, 1, 1)],
  )
  expect([classes, counts[0].map((row) => row.join())]).toEqual([
    ['cat', 'dog'],
    ['1,1,0', '1,0,1'],
  ])
})

test('the confusion table of whole numbers agrees with accuracy', async () => {
  const { ask, records } = await inspectTable(
    csvOf('a,b,y', 40, (row) => [row / 9, row % 3, 2 + (row % 4)]),
    regression({ objectives: [{ name: 'accuracy', goal: 'maximize' }], stop: { generations: 5 } }),
  )
  for (const { id, measures } of records()) {
    const { classes, counts } = (await ask('individual.fit', { id })).detail
    expect(classes).toEqual(['2', '3', '4', '5'])
    expect(sum(counts[0].map((row, place) => row[place])) / 40).toBe(measures.accuracy)
  }
})

test.each([
  ['one objective', [{ name: 'mae', goal: 'minimize' }], 300, 'mae', (value) => value],
  [
    'a size objective',
    [
      { name: 'r2', goal: 'maximize' },
      { name: 'size', goal: 'minimize' },
    ],
    8,
    '1 − r2',
    (value) => 1 - value,
  ],
])(
  'the errors by size are the least of all who were born, with %s',
  async (_, objectives, generations, errorName, errorOf) => {
    const { ask, records, saved } = await inspectTable(
      cubic,
      regression({ objectives, evaluator: { validation: 0.25 }, stop: { generations } }),
    )
    const { name } = objectives[0]
    const expected = []
    for (const { id, size, measures } of records().sort(
      (a, b) => a.size - b.size || errorOf(a.measures[name]) - errorOf(b.measures[name]),
    ))
      if (errorOf(measures[name]) < (expected.at(-1)?.error ?? Infinity) * (1 - 1e-9))
        expected.push({
          id,
          size,
          error: errorOf(measures[name]),
          validation: errorOf(measures[`validation.${name}`]),
        })
    expect(expected.length).toBeGreaterThan(2)

    let front
    do front = await ask('run.sizes')
    while (front.progress < 1)
    expect(front).toMatchObject({ errorName, points: expected })
    expect(front.points[1].formula).toEqual((await ask('individual.get', { id: expected[1].id })).formula)

    const sweep = new SizeSweep(saved.history, saved.plan)
    expect((await sweep.upTo(generations, restless(), () => true)).progress).toBe(1 / (generations + 1))
    expect((await sweep.upTo(generations, restless(), () => false)).points).toMatchObject(expected)
  },
)

test('the simplest good one is judged on training error alone', () => {
  const points = [2, 1.04, 1].map((error, size) => ({
    size,
    error,
    validation: [0, 9, 1][size],
    isExact: false,
  }))
  expect(simplestOf(points).size).toBe(1)
  expect(
    simplestOf([
      { size: 3, error: 1e-28, isExact: true },
      { size: 9, error: 0, isExact: true },
    ]).size,
  ).toBe(3)
  expect(simplestOf([])).toBeUndefined()
})

test('a child that computes what another did is no new solution', async () => {
  const { ask, records } = await inspectTable(
    cubic,
    regression({ search: { mutation: { kind: 'point' } }, stop: { generations: 40 } }),
  )
  let births
  do births = await ask('run.births')
  while (births.progress < 1)
  const fresh = sum(births.points.map((point) => point.fresh))
  expect(fresh).toBe(new Set(records().map(({ text }) => text)).size)
  expect(fresh).toBeLessThan(records().length)
})

test('a run without a table has neither a fit nor errors by size', async () => {
  const { ask } = await inspect(families.genes)
  await expect(ask('run.sizes')).rejects.toThrow('not judged by a table')
  await expect(ask('individual.fit', { id: 1 })).rejects.toThrow('not judged by a table')
})

test.each([
  ['mse', true],
  ['(mse + 0.02) * 1.04^size', true],
  ['max(rmse, 1e-12)', true],
  ['log(mse)', false],
  ['1 - mae', false],
  ['mse + profit', false],
  ['size', false],
])('the objective %s is charted as an error: %s', (formula, expected) => {
  expect(isError({ name: 'cost', formula })).toBe(expected)
})
