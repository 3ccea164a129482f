import { describe, expect, test } from 'vitest'
import { algorithms } from '#engine/algorithms/index.ts'
import { hypervolume } from '../support/fronts.ts'
import { evolve, planOf, problemsOf } from '../support/engine.ts'
import { acceptance, example, readJson } from '../support/files.ts'
import { genes, mean, range, reals } from '../support/genes.ts'
import { searchBy } from '../support/maps.ts'
import { digits } from '../support/projects.ts'
import { bench } from '../support/vitest.ts'

const SPHERE = 'sum((x - 0.3)^2)'
const sphere = (search, rest = {}) =>
  genes([reals(5, -2, 2)], SPHERE, { search, stop: { evaluations: 4000 }, ...rest })
const twoGoals = (formula) =>
  ['minimize', 'maximize'].map((goal, index) => ({ name: goal, goal, formula: index ? formula : 'size' }))

describe.each(algorithms.map(({ name }) => name))('%s', (algorithm) => {
  test('improves on its start, and on random search', () => {
    const { best, generations } = evolve(sphere(searchBy(algorithm)))
    expect(best.fitness[0]).toBeLessThan(generations[0].population[0].fitness[0])
    if (algorithm !== 'random')
      expect(best.fitness[0]).toBeLessThan(evolve(sphere({ algorithm: 'random' })).best.fitness[0] / 4)
  })

  test('maximises -f with the same individuals, and its winner scores the same again', () => {
    const down = evolve(sphere(searchBy(algorithm)))
    const up = evolve(
      sphere(searchBy(algorithm), { objectives: [{ name: 'f', goal: 'maximize', formula: `-${SPHERE}` }] }),
    )
    expect(up.individuals.map(up.print).join()).toBe(down.individuals.map(down.print).join())
    expect(JSON.parse(down.print(down.best)).x.reduce((total, x) => total + (x - 0.3) ** 2, 0)).toBe(
      down.best.fitness[0],
    )
  })

  test('keeps its best to a rule across genes, and never takes a NaN for one', () => {
    const objectives = [{ name: 'f', goal: 'minimize', formula: `x[2] > 1 ? 0 / 0 : ${SPHERE}` }]
    const { best, print, evolution } = evolve(
      sphere(searchBy(algorithm), { objectives, rules: ['x[0] + x[1] < -1'] }),
    )
    const { x } = JSON.parse(print(best))
    expect([x[0] + x[1] < -1, x[2] <= 1, best.isSound, evolution.progress.failures > 0]).toEqual([
      true,
      true,
      true,
      true,
    ])
  })

  // An asynchronous search refuses noise, and a map rescoring.
  test.each(
    algorithm === 'asynchronous'
      ? [undefined]
      : [undefined, { trials: 2, rescore: algorithm !== 'map-elites' }],
  )('resumes to the same history, with whole ancestry (noise %j)', async (noise) => {
    const { run, resume } = bench()
    // Coarse scores make the algorithms that restart do so within the run.
    const described = genes([reals(2)], `round(${SPHERE}, 3)${noise ? ' + (noise.uniform > 0.99)' : ''}`, {
      noise,
      search: { ...searchBy(algorithm), ...(algorithm === 'beam' && { restart: true }) },
      stop: { generations: 70 },
    })
    const whole = await run(described)
    let parts = await run(described, { steps: 1 })
    while (parts.status === 'paused') parts = await resume(parts.run, { steps: 9 })
    expect([parts.digest, parts.leader, parts.evaluations]).toEqual([
      whole.digest,
      whole.leader,
      whole.evaluations,
    ])
    const { history } = parts.saved
    const entries = range(parts.individuals).map((index) => history.entry(index + 1))
    expect(
      entries.filter(
        ({ generation, parents, operator }) =>
          operator !== 'rescore' &&
          parents.some((parent) => !history.members(generation - 1).includes(parent)),
      ),
    ).toEqual([])
  })

  test('works on a library, or is refused with the reason', () => {
    const described = digits({ search: searchBy(algorithm, 'size'), stop: { generations: 15 } })
    if (['beam', 'differential-evolution', 'cma-es'].includes(algorithm))
      return expect(problemsOf(described)).toEqual([
        expect.stringMatching(/^error search.algorithm: .*genes/),
      ])
    const { best, generations } = evolve(described)
    expect(best.fitness[0]).toBeGreaterThan(generations[0].population[0].fitness[0])
  })
})

test('generational keeps its size, its elites and its kept parents, and breeds only from the mating pool', () => {
  const search = {
    algorithm: 'generational',
    population: 20,
    elites: 1,
    parents: 4,
    keepParents: 3,
    selection: { kind: 'steady-state' },
  }
  const { generations } = evolve(sphere(search, { stop: { generations: 10 } }))
  generations.slice(1).forEach(({ born, population }, index) => {
    const before = generations[index].population.map(({ id }) => id)
    expect([born.length, population.length]).toEqual([17, 20])
    expect(population.map(({ id }) => id)).toEqual(expect.arrayContaining(before.slice(0, 3)))
    expect(new Set(born.flatMap(({ parents }) => parents))).toEqual(new Set(before.slice(0, 4)))
  })
})

test('hill climbing tries every neighbour, gains one bit a step, and ends at the top', () => {
  const { generations, reason, best } = evolve(
    genes([{ name: 'x', type: 'bits', length: 24 }], 'sum(x)', { search: { algorithm: 'beam', width: 1 } }),
  )
  const start = generations[0].best.fitness[0]
  expect(generations.slice(1).map(({ born, best }) => [born.length, best.fitness[0]])).toEqual(
    range(start + 1).map((step) => [24, Math.max(0, start - step - 1)]),
  )
  expect([reason, best.fitness[0]]).toEqual(['converged', 0])
})

test('CMA-ES solves a rotated, ill-conditioned valley, and doubles its population at each restart', () => {
  const valley = genes([reals(6, -5, 5)], 'sum(1000^(range(6) / 2.5) * cumsum(x - 1)^2)', {
    search: { algorithm: 'cma-es' },
    stop: { evaluations: 25_000 },
  })
  const { best, generations } = evolve(valley)
  expect(best.fitness[0]).toBeLessThan(1e-15)
  expect([...new Set(generations.map(({ born }) => born.length))].slice(0, 3)).toEqual([9, 18, 36])
  expect(evolve({ ...valley, search: { algorithm: 'cma-es', restart: false } }).reason).toBe('converged')
})

test.each(['rand', 'best'])('differential evolution works with the classic strategy %s', (strategy) => {
  expect(
    evolve(sphere({ algorithm: 'differential-evolution', strategy, weight: 0.6, crossoverRate: 0.9 })).best
      .fitness[0],
  ).toBeLessThan(1e-6)
})

test('rescoring ends the reign of a lucky score, and trials average the noise away', () => {
  const noisy = (noise) =>
    evolve(
      genes([reals(1)], 'sum(x) + noise.normal', {
        noise,
        search: { algorithm: 'generational', population: 20 },
        stop: { generations: 200 },
      }),
    )
  const [lucky, rescored, averaged] = [{}, { rescore: true }, { trials: 100 }].map(noisy)
  expect(lucky.best.generation).toBeLessThan(200)
  expect(rescored.best.generation).toBe(200)
  for (const { born } of rescored.generations.slice(1))
    expect(born.filter(({ operator }) => operator === 'rescore').length).toBeOneOf([1, 2])
  const errors = averaged.individuals.map((individual) => (individual.fitness[0] - individual.genome[0]) ** 2)
  expect(Math.sqrt(mean(errors))).toBeCloseTo(0.1, 2)
  expect(averaged.evolution.progress.evaluations).toBe(100 * averaged.individuals.length)
})

test.each([
  [genes([reals(3)]), 'differential-evolution'],
  [genes([{ name: 'x', type: 'bits', length: 9 }]), 'plus'],
  [genes([{ name: 'x', type: 'permutation', length: 9 }]), 'one-to-one'],
  [genes([reals(3)], '', { objectives: twoGoals('sum(x)') }), 'nsga2'],
  [digits({ objectives: twoGoals('sum(digit.d)') }), 'nsga2'],
  [genes([reals(3)], 'sum(x)', { search: { elites: 2, population: 9 } }), 'generational'],
])('picks a search that suits project %#', (described, algorithm) =>
  expect(planOf(described).search.settings.algorithm).toBe(algorithm),
)

test.each([
  [{ objectives: twoGoals('sum(x)'), search: { algorithm: 'cma-es' } }, 'use "nsga2"'],
  [{ objectives: twoGoals('sum(x)'), search: { selection: { kind: 'roulette' } } }, 'needs one score'],
  [
    { objectives: twoGoals('sum(x)'), ranking: 'lexicographic', search: { algorithm: 'nsga2' } },
    'the ranking is lexicographic',
  ],
  [{ search: { algorithm: 'generational', population: 2, elites: 2 } }, 'no room for children'],
  [{ search: { algorithm: 'cma-es', mutation: { kind: 'swap' } } }, 'Unknown field "mutation"'],
  [{ constants: { x: 1 } }, 'already has a meaning'],
])('refuses pairing %#', (rest, words) => expect(problemsOf(sphere({}, rest)).join()).toContain(words))

describe('the acceptance projects', () => {
  const run = (name, change = {}) => evolve({ ...readJson(acceptance(name)), ...change })

  test('onemax', () => expect(run('onemax').best.fitness).toEqual([1000]))
  test('beam', () => expect(run('beam').best.fitness[0]).toBeCloseTo(5.9292, 6))

  test('rastrigin, as written and with no search', () => {
    expect(run('rastrigin').best.fitness[0]).toBeLessThan(0.1)
    expect(run('rastrigin', { search: {}, stop: { evaluations: 100_000 } }).best.fitness[0]).toBeLessThan(
      0.0007,
    )
  })

  test('zdt1', () => {
    const { plan, evolution } = run('zdt1')
    expect(
      hypervolume(plan.ranking.front(evolution.population).map(({ fitness }) => fitness)),
    ).toBeGreaterThan(0.659)
  })
})

describe('the examples reach their known answers', () => {
  const best = (name) => {
    const { best: found, print } = evolve(readJson(example(name)))
    return { f: found.fitness[0], ...JSON.parse(print(found)) }
  }

  test('weights, square root, peaks, OneMax and the vessel', () => {
    expect(best('linear-weights').f).toBeLessThan(0.001)
    expect(best('square-root').x).toBeCloseTo(Math.SQRT2, 6)
    expect(best('many-peaks').f).toBeCloseTo(1, 9)
    expect(best('onemax').f).toBe(500)
    expect(best('pressure-vessel').f).toBeCloseTo(6059.714, 2)
  })

  test('the knapsack, against dynamic programming', () => {
    const { limit, weights, values } = readJson(example('knapsack')).constants
    const optimum = weights.reduce(
      (most, weight, item) =>
        most.map((value, room) => Math.max(value, room >= weight ? most[room - weight] + values[item] : 0)),
      Array(limit + 1).fill(0),
    )[limit]
    expect(best('knapsack').f / optimum).toSatisfy((share) => share > 0.98 && share <= 1)
  })
})

test('with rescoring, a restart does not lose the best, and noise is not taken for progress', () => {
  const list = [{ name: 'x', type: 'integer', min: 0, max: 100, count: 3 }]
  const noisy = (stop) =>
    evolve(
      genes(list, 'sum((x - 7)^2) + 0.01 * noise.normal', {
        noise: { rescore: true },
        search: { algorithm: 'cma-es' },
        stop,
      }),
    )
  const late = noisy({ generations: 400 }).generations.slice(100)
  expect(Math.max(...late.map(({ best }) => best.fitness[0]))).toBeLessThan(0.1)
  expect(noisy({ stagnation: 30, generations: 3000 }).reason).toBe('stagnation')
})

test('a run does not give up while scored individuals lead towards its rules', () => {
  const { best } = evolve(
    genes([reals(10, -1, 1)], 'sum(x)', {
      rules: ['x[floor(x[0] * 11 + 10)] > -5', 'sum(x) > 7'],
      stop: { generations: 200 },
    }),
  )
  expect(best.isSound).toBe(true)
})

test('beam search strides across a finely stepped range', () => {
  const { best, reason } = evolve(
    genes([reals(1, 0, 1000, { step: 0.001 })], 'sum(abs(x - 500))', {
      search: { algorithm: 'beam', width: 1 },
      stop: { generations: 100 },
    }),
  )
  expect([reason, best.fitness[0]]).toEqual(['converged', 0])
})
