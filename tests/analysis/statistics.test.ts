import path from 'node:path'
import { execa } from 'execa'
import { beforeAll, describe, expect, test } from 'vitest'
import { a12Interval, medianInterval } from '#analysis/statistics/bootstrap.ts'
import { holm } from '#analysis/statistics/holm.ts'
import { ordered } from '#analysis/statistics/results.ts'
import { kruskalWallis, mannWhitney } from '#analysis/statistics/rankTests.ts'
import { chiSquaredTail } from '#analysis/statistics/tails.ts'
import { Random } from '#engine/random.ts'
import { formatP } from '#shared/subjects/comparisonWords.ts'
import { toJson } from '#shared/json.ts'
import { quantile } from '#shared/quantile.ts'
import { findPythonWith } from '../../scripts/systemPackages.js'
import { range } from '../support/genes.ts'

const random = new Random(6)
const SHAPES = [
  (value) => value,
  (value) => Math.round(value),
  (value) => Math.round(value * 20),
  (value) => (Math.abs(value) > 1.5 ? value * Infinity : value),
]
const sampleOf = (size, shift, shape = SHAPES[0]) => range(size).map(() => shape(random.normal() + shift))
const samplesOf = (count, most) => {
  const [shape, gap] = [random.pick(SHAPES), random.pick([0, 0.5, 2, 9])]
  return range(count).map(() => sampleOf(random.between(1, most), gap * random.normal(), shape))
}
const separated = (first, second) => [range(first), range(second).map((value) => value + first)]

const cases = {
  pairs: [
    ...range(400).map((index) => samplesOf(2, index % 2 ? 12 : 40)),
    ...[separated(8, 8), separated(8, 9), separated(9, 9), separated(8, 120), separated(600, 600)],
    [sampleOf(8, 0), sampleOf(70, 0.3)],
    [range(4).fill(2), range(12).fill(2)],
    [range(3).fill(0), range(3).fill(1)],
  ],
  sets: [
    ...range(150).map(() => samplesOf(random.between(3, 7), 15)),
    samplesOf(100, 10),
    [...separated(300, 300), range(300).fill(-1)],
    [[1], [1, 1], [1]],
  ],
  tails: [1, 2, 3, 10, 99].flatMap((freedom) =>
    [1e-9, 0.5, freedom + 1.99, freedom + 2, 30, 200, 1200].map((value) => [value, freedom]),
  ),
  quartiles: range(12).map((size) => sampleOf(size + 1, 0)),
  resampled: [sampleOf(41, 0, SHAPES[2]), sampleOf(30, 0.5, SHAPES[2])],
}

function expectNear(actual, expected, subject) {
  expect(Math.abs(actual - expected), toJson(subject)).toBeLessThanOrEqual(1e-9 * Math.abs(expected))
}

const python = findPythonWith('scipy')

describe.skipIf(!python)('beside SciPy', () => {
  let scipy
  beforeAll(async () => {
    const script = path.join(import.meta.dirname, 'with_scipy.py')
    scipy = JSON.parse((await execa(python, [script], { input: toJson(cases) })).stdout)
  }, 120_000)

  test('Mann-Whitney agrees: exact, with ties, with infinities, and far into the tail', () => {
    const results = cases.pairs.map((pair) => mannWhitney(...pair))
    for (const [index, { u, p }] of results.entries()) {
      expect(u).toBe(scipy.pairs[index][0])
      expectNear(p, scipy.pairs[index][1], cases.pairs[index])
    }
    expect(results.filter(({ isExact }) => isExact).length).toBeGreaterThan(50)
    expect(results.filter(({ isExact }) => !isExact).length).toBeGreaterThan(200)
    expect(results.some(({ p }) => p > 0 && p < 1e-150)).toBe(true)
  })

  test('Kruskal-Wallis agrees', () => {
    for (const [index, samples] of cases.sets.entries()) {
      const { h, p } = kruskalWallis(samples)
      expect(h).toBeCloseTo(scipy.sets[index][0], 8)
      expectNear(p, scipy.sets[index][1], samples)
    }
  })

  test('tails and quartiles agree', () => {
    for (const [index, tail] of cases.tails.entries())
      expectNear(chiSquaredTail(...tail), scipy.tails[index], tail)
    for (const [index, sample] of cases.quartiles.entries())
      for (const [at, share] of [0.25, 0.5, 0.75].entries())
        expectNear(quantile(ordered(sample, 1), share), scipy.quartiles[index][at], sample)
  })

  test('bootstrap intervals agree, as far as two sets of resamples can', () => {
    const [medians, shares] = [medianInterval(cases.resampled[0], 1), a12Interval(...cases.resampled)]
    for (const end of [0, 1]) {
      expect(Math.abs(medians[end] - scipy.medianInterval[end])).toBeLessThanOrEqual(1)
      expect(Math.abs(shares[end] - scipy.a12Interval[end])).toBeLessThan(0.012)
    }
  })
})

test('A12 is the share of pairings that the first has the larger of, ties counting half', () => {
  for (const [first, second] of cases.pairs.slice(0, 100)) {
    const scores = first.flatMap((one) => second.map((other) => (one === other ? 0.5 : Number(one > other))))
    expect(mannWhitney(first, second).a12).toBe(scores.reduce((sum, score) => sum + score) / scores.length)
  }
})

test("Holm's method keeps the order, never lets a larger p overtake, and stops at 1", () => {
  expect(holm([1 / 16, 1 / 64, 0.75, 3 / 64, 0.625])).toEqual([3 / 16, 5 / 64, 1, 3 / 16, 1])
  expect(holm([0.01, 0.011])).toEqual([0.02, 0.02])
  expect(holm([])).toEqual([])
})

test('a missing result is worse than an infinite one, whichever the goal', () => {
  const results = [2, null, Infinity, -Infinity, 4]
  expect(ordered(results, 1)).toEqual([-Infinity, 2, 4, Infinity, null])
  const quartiles = (sign) =>
    [0.1, 0.25, 0.5, 0.6, 0.9].map((share) => quantile(ordered(results, sign), share))
  expect(quartiles(1)).toEqual([-Infinity, 2, 4, Infinity, null])
  expect(quartiles(-1)).toEqual([null, -Infinity, 2, expect.closeTo(2.8), Infinity])
  expect(medianInterval([1, 2, 3, null, null], 1)).toEqual([1, null])
  expect(medianInterval([1, 2, 3, null, null], -1)).toEqual([null, 3])
})

test('intervals do not depend on the order of the runs', () => {
  const [first, second] = [sampleOf(20, 0), sampleOf(20, 1)]
  expect(medianInterval(first.toReversed(), 1)).toEqual(medianInterval(first, 1))
  expect(a12Interval(first.toReversed(), second.toReversed())).toEqual(a12Interval(first, second))
})

test('a p below 0.05 never reads as 0.05', () => {
  expect([0.04996, 0.0123, 1, 3.21e-9].map(formatP)).toEqual(['0.04996', '0.012', '1', '3.2e-9'])
})
