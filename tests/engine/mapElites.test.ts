import { expect, test } from 'vitest'
import { binOf, rangeAround } from '#engine/algorithms/mapElites/ranges.ts'
import { renameInFormulas } from '#shared/editing/names.ts'
import { grid } from '../support/cgp.ts'
import { evolve, planOf, problemsOf } from '../support/engine.ts'
import { genes, reals } from '../support/genes.ts'
import { mapped, mapSearch } from '../support/maps.ts'
import { network } from '../support/neat.ts'
import { digits, scoredBy } from '../support/projects.ts'

test('every generation holds the best design ever born of each kind, and nothing unsound or without a value', () => {
  const axes = [
    { name: 'a', formula: 'x[2] > 0.9 ? 0 / 0 : x[0]', range: [0.25, 0.75], bins: 4 },
    { name: 'b', formula: 'x[1]', range: [0, 1], bins: 3 },
  ]
  const { generations, print } = evolve(
    mapped(axes, {
      objectives: [{ name: 'f', goal: 'minimize', formula: 'x[3] > 0.9 ? 0 / 0 : x[3] - x[2]' }],
      rules: ['x[3] > 0.2'],
      stop: { generations: 60 },
    }),
  )
  const best = new Map()
  const baseline = generations[0].population.at(-1).fitness[0]
  for (const { born, population, gauges } of generations) {
    for (const individual of born) {
      const [a, b, c, d] = JSON.parse(print(individual)).x
      if (c > 0.9 || d > 0.9 || d <= 0.2) continue
      const cell = [
        [0.375, 0.5, 0.625].filter((edge) => a >= edge),
        [1 / 3, 2 / 3].filter((edge) => b >= edge),
      ]
        .map(({ length }) => length)
        .join()
      best.set(cell, Math.min(best.get(cell) ?? Infinity, d - c))
    }
    const expected = [...best.values()].sort((first, second) => first - second)
    expect(population.map(({ fitness }) => fitness[0])).toEqual(expected)
    expect(gauges).toMatchObject({ filled: best.size, cells: 12 })
    expect(gauges.quality).toBeCloseTo(
      expected.reduce((sum, value) => sum + Math.max(0, Math.max(0, baseline) - value), 0),
    )
  }
  expect(best.size).toBe(12)
})

test.each([
  ['library', digits()],
  ['cgp', grid({}, { objectives: [{ name: 'length', goal: 'minimize', formula: 'len(text)' }] })],
  ['neat', network()],
])('it maps a %s by size, with one design of each', (_name, described) => {
  const search = mapSearch([{ name: 'size', range: [0, 40], bins: 40 }], { initial: 2 })
  const { generations, plan } = evolve({ ...described, search, stop: { generations: 30 } })
  const sizes = generations
    .at(-1)
    .population.map(({ genome }) => Math.min(39, plan.representation.size(genome)))
  expect(new Set(sizes).size).toBe(sizes.length)
  expect(sizes.length).toBeGreaterThan(generations[0].population.length)
})

test('while nothing meets the rules, the nearest misses lead the way', () => {
  const { generations } = evolve(
    mapped(undefined, { rules: ['x[2] + x[3] > 1.97'], stop: { generations: 60 } }),
  )
  expect([generations[0].gauges.filled, generations[0].population.length]).toEqual([0, 10])
  expect(generations.at(-1).gauges.filled).toBeGreaterThan(1)
  expect(generations.at(-1).population.every(({ isSound }) => isSound)).toBe(true)
})

test('a new cell is progress, though the best never improves', () => {
  const objectives = [{ name: 'f', goal: 'minimize', formula: '1' }]
  const { generations, reason } = evolve(mapped(undefined, { objectives, stop: { stagnation: 5 } }))
  const filled = generations.map(({ gauges }) => gauges.filled)
  const lastNew = filled.indexOf(filled.at(-1))
  expect([reason, lastNew > 5, generations.length - 1]).toEqual(['stagnation', true, lastNew + 5])
})

test.each([
  [
    [0.13, 0.5, 0.92],
    [0.1, 1],
  ],
  [
    [-1.9, NaN, Infinity, 1.7],
    [-2, 2],
  ],
  [
    [3, 3, 5],
    [3, 15],
  ],
  [[2.5], [0, 5]],
  [
    [...Array(99).keys(), 1e12],
    [0, 100],
  ],
  [[NaN, -Infinity], undefined],
])('the values %j settle the range %j', (values, range) => {
  expect(rangeAround(values, 12)).toEqual(range)
})

test('values beyond a range fall in its edge bins', () => {
  expect([-Infinity, -1, 0, 2.9, 3, 10, Infinity].map((value) => binOf(value, [0, 10], 10))).toEqual([
    0, 0, 0, 2, 3, 9, 9,
  ])
})

const [a, b] = [0, 1].map((place) => ({ name: `x${place}`, formula: `x[${place}]` }))
test.each([
  [mapped([]), 'error search.axes: A map needs one or two axes'],
  [mapped([a, b, a]), 'error search.axes: A map has one or two axes, not 3'],
  [
    mapped([
      { ...a, bins: 200 },
      { ...b, bins: 51 },
    ]),
    'error search.axes: These bins make 10,200 cells',
  ],
  [mapped([{ ...a, range: [1, 1] }]), 'error search.axes[0].range: A range goes from'],
  [mapped([a, { ...b, name: 'x0' }]), 'error search.axes[1].name: Two axes are named'],
  [mapped([a, { ...a, name: 'again' }]), 'error search.axes[1]: Both axes measure the same'],
  [mapped([{ name: 'height' }]), /error search.axes\[0\].name: .*Unknown name "height"/],
  [mapped([{ name: 'x' }]), /error search.axes\[0\].name: .*must give one number/],
  [mapped([{ name: 'size' }]), 'error search.axes[0].name: size is the same for every design'],
  [mapped([{ name: 'g', formula: 'sum(x)' }]), 'warning search.axes[0].formula: This is the objective too'],
  [mapped([a], { noise: { rescore: true } }), 'error search.algorithm: Rescoring'],
  [
    genes([reals(2)], 'sum(x)', { search: mapSearch([a], { islands: { count: 2 } }) }),
    'error search.islands',
  ],
  [
    mapped([a], { objectives: ['f', 'g'].map((name) => ({ name, goal: 'minimize', formula: 'x[2]' })) }),
    'error search.algorithm: A cell holds one best',
  ],
  [
    scoredBy('echo 1', { search: mapSearch([{ name: 'siz' }]) }),
    /warning search.axes\[0\].name: .*Did you mean "size"/,
  ],
])('check explains mistake %#', (described, message) => {
  expect(problemsOf(described)).toEqual([
    typeof message === 'string' ? expect.stringContaining(message) : expect.stringMatching(message),
  ])
})

test('axes alone choose the algorithm, and what they name is required of the evaluator', () => {
  const { search, goals } = planOf(
    scoredBy('', { search: { axes: [{ name: 'slim', formula: 'height / size' }] } }),
  )
  expect([search.algorithm.name, goals.measures]).toEqual(['map-elites', ['score', 'height']])
})

test('axes follow a gene that is renamed', () => {
  const { axes } = renameInFormulas(
    mapped([{ name: 'x' }, { name: 'twice', formula: '2 * x' }]),
    'x',
    'y',
  ).search
  expect(axes.map(({ formula }) => formula)).toEqual(['y', '2 * y'])
})
