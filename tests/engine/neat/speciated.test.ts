import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { apportion } from '#engine/algorithms/species.ts'
import { Evolution } from '#engine/evolution.ts'
import { Random } from '#engine/random.ts'
import { scoreByFormulas } from '#evaluation/scorer.ts'
import { valuesAt } from '../../support/cgp.ts'
import { planOf } from '../../support/engine.ts'
import { acceptance, example, readJson } from '../../support/files.ts'
import { genes, reals } from '../../support/genes.ts'
import { generationsOf, network, speciesIn } from '../../support/neat.ts'
import { bench } from '../../support/vitest.ts'

const searching = (search, rest) => network({}, { search: { algorithm: 'speciated', ...search }, ...rest })

test('when all species stagnate none of that ends the run: the best is kept, and the size holds', () => {
  const level = (candidate) => (candidate.fitness = [candidate.id === 7 ? 1 : 0])
  const generations = generationsOf(
    searching({ population: 40, stagnation: 3, threshold: 0.5, species: 0 }),
    60,
    level,
  )
  for (const generation of generations) {
    expect([generation.population.length, generation.population[0].id]).toEqual([40, 7])
    expect(speciesIn(generation).reduce((total, [, size]) => total + size, 0)).toBe(40)
  }
  const first = new Set(speciesIn(generations[1]).map(([name]) => name))
  expect(first.size).toBeGreaterThan(5)
  expect(speciesIn(generations[6]).filter(([name]) => first.has(name)).length).toBeLessThanOrEqual(2)
})

test('the size never drifts, whatever the settings and the scores', async () => {
  const settings = fc.record({
    population: fc.integer({ min: 1, max: 30 }),
    species: fc.integer({ min: 0, max: 40 }),
    threshold: fc.constantFrom(0.01, 1, 50),
    kill: fc.constantFrom(0.01, 0.5, 1),
    keepSurvivors: fc.boolean(),
    elites: fc.integer({ min: 0, max: 3 }),
    stagnation: fc.integer({ min: 0, max: 2 }),
    refocus: fc.integer({ min: 0, max: 2 }),
    interspecies: fc.constantFrom(0, 1),
  })
  const check = async (search, seed) => {
    const random = new Random(seed)
    const wild = (candidate) => {
      candidate.fitness = [random.pick([0, -3, 5, 1e308, -Infinity, Infinity, random.real()])]
      if (random.chance(0.2)) Object.assign(candidate, { failure: 'No.', fitness: [NaN] })
    }
    for (const { population, best } of generationsOf(searching(search), 10, wild)) {
      expect(new Set(population).size).toBe(search.population)
      if (search.elites > 0) expect(population[0].fitness).toEqual(best.fitness)
    }
  }
  await fc.assert(fc.asyncProperty(settings, fc.nat(), check), { numRuns: 60 })
})

test('every island reports its own species, with migrants among them', () => {
  const islands = { count: 2, every: 1 }
  for (const generation of generationsOf(searching({ population: 10, threshold: 0.5, islands }), 5)) {
    const species = speciesIn(generation)
    const membersOn = (island) =>
      species.reduce((total, [name, size]) => total + (name.endsWith(`island ${island}`) ? size : 0), 0)
    expect([1, 2].map(membersOn)).toEqual([10, 10])
    expect(new Set(species.map(([name]) => name.split(' ')[1])).size).toBe(species.length)
  }
})

test('shares are whole, and add up', () => {
  expect([apportion(10, [1, 1, 1]), apportion(7, [0, 5, 2]), apportion(3, [0, 0])]).toEqual([
    [4, 3, 3],
    [0, 5, 2],
    [2, 1],
  ])
})

test.each([0.01, 100])('from a threshold of %d, the count of species comes to its target', (threshold) => {
  const random = new Random(1)
  const generations = generationsOf(
    searching({ population: 80, species: 6, threshold }),
    140,
    (one) => (one.fitness = [random.real()]),
  )
  const counts = generations.map((generation) => speciesIn(generation).length)
  expect(Math.abs(counts[0] - 6)).toBeGreaterThanOrEqual(5)
  expect(counts.slice(-60).reduce((a, b) => a + b) / 60).toBeCloseTo(6, -0.6)
})

/** Genes in two clusters that cannot mix: 18 near 0.1, and 2 near 0.9. */
function afterClusters(search, formula) {
  const still = { crossover: { kind: 'none' }, mutation: { kind: 'none' }, species: 0, population: 20 }
  const project = genes([reals(1)], formula, { search: { algorithm: 'speciated', ...still, ...search } })
  project.objectives[0].goal = 'maximize'
  const plan = planOf(project)
  const given = Array.from({ length: 20 }, (_, place) =>
    plan.representation.fromValues([place < 18 ? 0.1 + place / 1e6 : 0.9]),
  )
  const evolution = new Evolution(plan, 1, { given })
  return [0, 1].map(() => {
    const candidates = evolution.ask()
    return evolution.tell(candidates, scoreByFormulas(evolution, candidates))
  })[1]
}

test('a species earns by its mean fitness, not by its numbers', () => {
  const sizes = (formula) => speciesIn(afterClusters({}, formula)).map(([, size]) => size)
  expect([sizes('x[0] < 0.5 ? 1.001 : 1'), sizes('x[0] < 0.5 ? 3 : 1')]).toEqual([
    [11, 9],
    [15, 5],
  ])
})

test('the killed share never breeds, and the rest may live on', () => {
  const formula = 'x[0] < 0.5 ? x[0] : 0'
  const { born } = afterClusters({ kill: 0.5 }, formula)
  expect([born.length, Math.min(...born.map(({ parents }) => parents[0]))]).toEqual([19, 10])
  const { population } = afterClusters({ kill: 0.5, keepSurvivors: true }, formula)
  expect(population.filter(({ generation }) => generation === 0).map(({ id }) => id)).toEqual([
    18, 17, 16, 15, 14, 13, 12, 11, 10,
  ])
})

test('XOR is solved, by a network with a hidden node', async () => {
  const { run } = bench()
  for (const seed of [1, 2, 3]) {
    const { reason, saved, leader } = await run(acceptance('xor'), { seed })
    const { genome } = saved.history.individual(leader)
    const answers = [0, 1, 2, 3].map((row) => Math.round(valuesAt(saved.plan, genome, row >> 1, row & 1)[0]))
    expect([reason, answers, saved.plan.representation.size(genome) > 3]).toEqual([
      'target',
      [0, 1, 1, 0],
      true,
    ])
  }
})

test.each([
  ['species', {}, {}],
  ['islands', { islands: { count: 2, every: 3 } }, {}],
  ['rescoring', {}, { noise: { trials: 2, rescore: true } }],
])('with %s, a run that pauses has the history of one that does not', async (_, search, rest) => {
  const { run, resume } = bench()
  const project = {
    ...readJson(example('cart-pole')),
    representation: { kind: 'neat', recurrent: true },
    evaluator: { kind: 'task', task: { kind: 'cart-pole', velocities: false, steps: 100, episodes: 1 } },
    search: { population: 30, addNode: 0.2, stagnation: 4, ...search },
    stop: { generations: 25 },
    ...rest,
  }
  const whole = await run(project)
  let parted = await run(project, { steps: 1 })
  while (parted.status === 'paused') parted = await resume(parted.run, { steps: 6 })
  expect(parted).toMatchObject({ digest: whole.digest, evaluations: whole.evaluations, generations: 25 })
})
