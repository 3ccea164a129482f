import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ByteWriter } from '#engine/bytes.ts'
import { algorithms } from '#engine/algorithms/index.ts'
import { crossovers } from '#engine/representations/genes/crossover/index.ts'
import { mutations } from '#engine/representations/genes/mutation/index.ts'
import { drawSamples } from '#service/projects/samples.ts'
import { evolve, load, planOf, problemsOf } from '../../support/engine.ts'
import { genes, range, reals } from '../../support/genes.ts'

const samples = (list, count = 200) =>
  drawSamples(planOf(genes(list, '0')), count, 1).map(({ text }) => JSON.parse(text))
const within = (min, max) => (value) => value >= min && value <= max
const each = (length, allows) => (list) => list.length === length && [...list].every(allows)
const unrepeated = (length, allows) => (list) => each(length, allows)(list) && new Set(list).size === length
const among =
  (...values) =>
  (value) =>
    values.includes(value)

/** Genes of every kind, each with its own test of a printed value. */
const KINDS = [
  [{ type: 'real', min: -1, max: 2, count: 3 }, each(3, within(-1, 2))],
  [{ type: 'real', min: 0.001, max: 10, scale: 'log' }, within(0.001, 10)],
  [{ type: 'real', min: 0.8, max: 1, step: 0.1, count: 2 }, each(2, among(0.8, 0.9, 1))],
  [{ type: 'real', min: 3, max: 3 }, among(3)],
  [{ type: 'real', min: -5, max: 5, bits: 9, encoding: 'gray', count: 2 }, each(2, within(-5, 5))],
  [{ type: 'integer', min: -2, max: 9, step: 5 }, among(-2, 3, 8)],
  [
    { type: 'integer', min: 0, max: 999, count: 2 },
    each(2, (value) => Number.isInteger(value) && within(0, 999)(value)),
  ],
  [{ type: 'integer', min: 1, max: 6, bits: 3 }, among(1, 2, 3, 4, 5, 6)],
  [{ type: 'integer', min: 1, max: 5, count: 5, distinct: true }, unrepeated(5, among(1, 2, 3, 4, 5))],
  [
    { type: 'choice', values: ['a', 'b', 'c', 'd'], count: 3, distinct: true },
    unrepeated(3, among(...'abcd')),
  ],
  [{ type: 'orderedChoice', values: [0.3, 5.2, 8] }, among(0.3, 5.2, 8)],
  [{ type: 'bits', pattern: '--1-0--' }, (bits) => /^[01]{2}1[01]0[01]{2}$/.test(bits.join(''))],
  [{ type: 'characters', alphabet: 'ACGT', length: 4 }, each(4, among(...'ACGT'))],
  [{ type: 'permutation', values: [...'uvwxyz'] }, unrepeated(6, among(...'uvwxyz'))],
  [{ type: 'permutation', length: 2 }, unrepeated(2, among(0, 1))],
]

test('no algorithm or operator ever leaves a range, repeats a distinct value, or stores a genome wrongly', async () => {
  const search = fc.oneof(
    fc
      .constantFrom(...algorithms.filter(({ usesOperators }) => !usesOperators))
      .map(({ name }) => ({ algorithm: name })),
    {
      weight: 4,
      arbitrary: fc.record({
        algorithm: fc.constantFrom('generational', 'nsga2', 'one-to-one'),
        population: fc.constant(12),
        crossover: fc.constantFrom(...crossovers).map(({ name }) => ({ kind: name })),
        mutation: fc.array(
          fc.constantFrom(
            { kind: 'random', offset: [-1e3, 1e3] },
            { kind: 'gaussian', sigma: 9, percent: 100 },
            ...mutations.map(({ name }) => ({ kind: name })),
          ),
          { maxLength: 2 },
        ),
      }),
    },
  )
  const used = new Set()
  const check = (kinds, settings, seed) => {
    const list = kinds.map(([gene], index) => ({ name: `g${index}`, ...gene }))
    // The reward is for printing as much as can be, which pushes every number at its bounds.
    const described = genes(list, "-len(text) - count(text, '9')", {
      search: settings,
      stop: { generations: 6 },
    })
    fc.pre(load(described).plan !== undefined)
    const { individuals, print, plan } = evolve(described, seed)
    for (const individual of individuals) {
      const values = Object.values(JSON.parse(print(individual)))
      if (!kinds.every(([, allows], index) => allows(values[index])))
        throw new Error(`${individual.operator}: ${print(individual)}`)
      for (const name of individual.operator.split('+')) used.add(name)
    }
    const writer = new ByteWriter()
    const { genome } = individuals.at(-1)
    plan.representation.encode(genome, writer)
    expect(plan.representation.decode(writer.written())).toEqual(genome)
    expect(plan.representation.print(plan.representation.fromValues(JSON.parse(print({ genome }))))).toBe(
      print({ genome }),
    )
  }
  await fc.assert(
    fc.property(fc.array(fc.constantFrom(...KINDS), { minLength: 1, maxLength: 4 }), search, fc.nat(), check),
    { numRuns: 1000 },
  )
  const names = [...crossovers, ...mutations].map(({ name }) => name).filter((name) => name !== 'none')
  expect([...used]).toEqual(expect.arrayContaining([...names, 'differential', 'cma', 'neighbour']))
})

test('an individual prints as one JSON object, and formulas see the same values', () => {
  const list = [
    { name: 'n', type: 'integer', min: 4, max: 4 },
    { name: 'odd "name"', type: 'choice', values: ['steel'] },
    { name: 'b', type: 'bits', pattern: '1'.repeat(200) + '0' },
    { name: 's', type: 'characters', alphabet: 'é', length: 2 },
    { name: 'v', type: 'orderedChoice', values: [2.5], count: 2 },
  ]
  const { best, print } = evolve(
    genes(list, 'n + (`odd "name"` == \'steel\') + sum(b) + len(s) + sum(v) + sum(v.index) + size', {
      stop: { generations: 0 },
    }),
  )
  expect(JSON.parse(print(best))).toEqual({
    n: 4,
    'odd "name"': 'steel',
    b: [...Array(200).fill(1), 0],
    s: 'éé',
    v: [2.5, 2.5],
  })
  expect(best.fitness).toEqual([4 + 1 + 200 + 2 + 5 + 0 + 207])
})

test('the sum of a long row of bytes is exact', () => {
  const { individuals, print } = evolve(
    genes([{ name: 'x', type: 'integer', min: 0, max: 255, count: 1003 }], 'sum(x)', {
      stop: { generations: 0 },
    }),
  )
  for (const individual of individuals)
    expect(individual.fitness[0]).toBe(JSON.parse(print(individual)).x.reduce((a, b) => a + b))
})

test('a start range holds the first generation, but not the search', () => {
  for (const extra of [{}, { step: 0.5 }, { bits: 16 }]) {
    const { generations, best } = evolve(
      genes([reals(1, -10, 10, { start: [3.9, 6], ...extra })], 'sum(x)', {
        search: { algorithm: 'generational' },
        stop: { generations: 100 },
      }),
    )
    for (const { fitness } of generations[0].born) expect(fitness[0]).toSatisfy(within(3.899, 6.001))
    expect(best.fitness[0]).toBeLessThan(-9)
  }
})

test('32 distinct values from 32 never repeat; from 31 they are refused', () => {
  const gene = (max) => [{ name: 'x', type: 'integer', min: 1, max, count: 32, distinct: true }]
  const { individuals } = evolve(genes(gene(32), '100 * distinct(x) + x[0]', { stop: { generations: 30 } }))
  expect(Math.min(...individuals.map(({ fitness }) => fitness[0]))).toBe(3201)
  expect(problemsOf(genes(gene(31)))).toEqual([
    'error representation.genes[0]: 32 distinct values cannot be drawn from 31.',
  ])
})

describe('encoding in bits', () => {
  const cellsOf = (encoding) => {
    const { representation } = planOf(
      genes([{ name: 'x', type: 'integer', min: 10, max: 17, bits: 3, encoding }]),
    )
    return range(8).map((index) => representation.fromValues({ x: 10 + index }).join(''))
  }

  test('is plain or Gray', () => {
    expect(cellsOf('plain')).toEqual(['000', '001', '010', '011', '100', '101', '110', '111'])
    expect(cellsOf('gray')).toEqual(['000', '001', '011', '010', '110', '111', '101', '100'])
  })

  test('spreads a real evenly from end to end', () => {
    expect(
      new Set(samples([{ name: 'x', type: 'real', min: 0, max: 3, bits: 2 }]).map(({ x }) => x)),
    ).toEqual(new Set([0, 1, 2, 3]))
  })
})

test.each([
  [[reals(2), reals(2)], {}, 'Two genes are named "x"'],
  [[reals(2, 0, 1, { start: [0, 2] })], {}, 'must lie within 0 to 1'],
  [[{ name: 'x', type: 'bits', length: 4, count: 2 }], {}, 'Unknown field "count"'],
  [[{ name: 'x', type: 'integer', min: 0, max: 99, bits: 6 }], {}, 'It takes 7'],
  [[{ name: 'x', type: 'integer', min: 0, max: '18446744073709551615' }], {}, 'within 2^53'],
  [[reals(2)], { crossover: { kind: 'pmx' } }, 'search.crossover: "pmx" is for permutations'],
  [[reals(2)], { mutation: [{ kind: 'bit-flip' }] }, 'search.mutation[0]: There are no bits to flip'],
  [[reals(2)], { mutation: { kind: 'gausian' } }, 'Did you mean "gaussian"?'],
  [[reals(2)], { mutation: { kind: 'gaussian', genes: 1, percent: 5 } }, 'only one of'],
  [[reals(2)], { mutation: { kind: 'gaussian', genes: 3 } }, 'only 2 can change'],
  [[reals(1)], { mutation: { kind: 'swap' } }, 'neighbouring genes with the same range'],
  [
    [reals(2)],
    { crossover: { kind: 'none' }, mutation: { kind: 'none' } },
    'warning search: With no crossover and no mutation',
  ],
  [[{ name: 'x', type: 'bits', length: 4 }], { crossover: { kind: 'sbx' } }, '"sbx" mixes numbers'],
  [
    [{ name: 'x', type: 'permutation', length: 4 }],
    { algorithm: 'cma-es' },
    'cannot do arithmetic on a permutation',
  ],
])('check explains mistake %#', (list, search, words) =>
  expect(problemsOf(genes(list, 'sum(x)', { search })).join('\n')).toContain(words),
)
