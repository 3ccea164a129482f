import { expect, test } from 'vitest'
import { layOut } from '#service/experiments/variants.ts'
import { variableSettings } from '#service/experiments/settings.ts'
import { pacerFor } from '#service/pacer.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { digits, project } from '../support/projects.ts'

const sphere = (rest) =>
  project(
    { kind: 'genes', genes: [{ name: 'x', type: 'real', min: -5, max: 5, count: 3 }] },
    {
      constants: { shift: 1 },
      objectives: [{ name: 'f', goal: 'minimize', formula: 'sum((x - shift)^2)' }],
      ...rest,
    },
  )
const generational = (search) => sphere({ search: { algorithm: 'generational', ...search } })
const load = (content) =>
  new LoadedProject('/a.cultivar.json', typeof content === 'string' ? content : JSON.stringify(content))

async function lay(content, varied, rest) {
  const factors = (Array.isArray(varied) ? varied : Object.entries(varied)).map(([path, values]) => ({
    path,
    values,
  }))
  const { variants, problems } = await layOut(load(content), { factors, seeds: 2, ...rest }, pacerFor())
  return {
    problems,
    labels: variants.map(({ label }) => label),
    sources: variants.map(({ loaded }) => loaded.source),
    written: variants.map(({ loaded }) => loaded.written),
  }
}

test('variants are the full cross, and no factors is one variant', async () => {
  const { labels, written } = await lay(generational(), {
    'search.population': [50, 100],
    'search.mutation.kind': ['gaussian', 'random'],
  })
  expect(labels).toEqual([
    'population 50, mutation gaussian',
    'population 50, mutation random',
    'population 100, mutation gaussian',
    'population 100, mutation random',
  ])
  expect(written[1].search).toEqual({
    algorithm: 'generational',
    population: 50,
    mutation: { kind: 'random' },
  })
  expect((await lay(sphere(), {})).labels).toEqual(['Test'])
})

test('a field inside what the file leaves out starts from what Cultivar picks', async () => {
  const { written } = await lay(generational(), {
    'search.selection.size': [5],
    'search.crossover.probability': [0.5],
    'noise.trials': [2],
    'stop.target': [0.1],
    'representation.genes.x.max': [9],
  })
  expect(written[0]).toMatchObject({
    search: { selection: { kind: 'tournament', size: 5 }, crossover: { kind: 'sbx', probability: 0.5 } },
    noise: { trials: 2 },
    stop: { generations: 1000, target: 0.1 },
    representation: { genes: [{ name: 'x', min: -5, max: 9 }] },
  })
  const library = digits()
  const picked = load(library).plan.search.settings.operators
  const [varied] = (await lay(library, { 'search.operators.insert-node': [7] })).written
  expect(varied.search.operators).toEqual({ ...picked, 'insert-node': 7 })
})

test('a new kind or algorithm drops the written fields that it lacks, whatever the order of the factors', async () => {
  const base = generational({ population: 30, mutation: { kind: 'gaussian', sigma: 0.3, probability: 0.5 } })
  const kinds = await lay(base, { 'search.mutation.kind': ['gaussian', 'polynomial'] })
  expect(kinds.written.map(({ search }) => search.mutation)).toEqual([
    base.search.mutation,
    { kind: 'polynomial', probability: 0.5 },
  ])
  const algorithms = await lay(base, { 'search.algorithm': ['plus', 'cma-es'] })
  expect(algorithms.written.map(({ search }) => search)).toEqual([
    { algorithm: 'plus', mutation: base.search.mutation },
    { algorithm: 'cma-es', population: 30 },
  ])
  const late = await lay(sphere(), {
    'search.mutation.sigma': [0.2],
    'search.mutation.kind': ['gaussian'],
    'search.algorithm': ['plus'],
  })
  expect(late.written[0].search).toEqual({ algorithm: 'plus', mutation: { kind: 'gaussian', sigma: 0.2 } })
})

test("a variant's text keeps the comments and holds the budget", async () => {
  const text = `// Mine\n${JSON.stringify(sphere({ stop: { seconds: 9, target: 0 } }))}`
  const { sources, written } = await lay(text, { 'constants.shift': [2] }, { budget: { evaluations: 500 } })
  expect(sources[0]).toMatch(/^\/\/ Mine\n/)
  expect(written[0]).toMatchObject({ constants: { shift: 2 } })
  expect(written[0].stop).toEqual({ evaluations: 500, target: 0 })
})

test('values that read alike still get labels of their own', async () => {
  const long = (last) => [...Array(40).fill(1), last]
  const { labels } = await lay(sphere({ constants: { shift: 1, list: [1] } }), {
    'constants.list': [long(1), long(2)],
  })
  expect(new Set(labels).size).toBe(2)
})

test.each([
  [{ 'search.populaton': [5] }, /^Variant "populaton 5": .*Did you mean "population"/],
  [{ 'serch.population': [5] }, /Did you mean "search"/],
  [
    { 'search.selection.sise': [5] },
    /search.selection \(tournament\) has no setting "sise". Did you mean "size"/,
  ],
  [{ 'constants.shfit': [5] }, /Did you mean "shift"/],
  [{ 'constants.__proto__': [5] }, /no setting "__proto__"/],
  [{ 'search.population.size': [5] }, /search.population has no setting "size"/],
  [{ 'representation.genes.y.max': [5] }, /is a list, and has no item "y"/],
  [{ 'search.mutation.kind': ['gausian'] }, /Did you mean "gaussian"/],
  [{ 'search.algorithm': ['pluss'] }, /Did you mean "plus"/],
  [{ 'search.population': [9, 0] }, /^Variant "population 0": search.population: Must be at least 1/],
  [{ 'search.population': [null] }, /Expected a number, but found null/],
  [{ 'search.algorithm': ['plus'], 'search.population': [9] }, /"plus" has no setting "population"/],
  [{ 'search.population': [9, 8, 9] }, /has the value 9 twice/],
  [
    {
      'search.selection': [
        { kind: 'tournament', size: 2 },
        { size: 2, kind: 'tournament' },
      ],
    },
    /twice/,
  ],
  [
    [
      ['search.elites', [1]],
      ['search.elites', [2]],
    ],
    /is varied twice/,
  ],
  [{ 'search.elites': [] }, /at least one value/],
  [{ objectives: [[]] }, /at least one objective/],
  [{ seed: [1, 2] }, /same seeds/],
  [{ 'constants.shift': [...Array(2501).keys()] }, /5,002 runs/],
])('mistake %# is an error that says what is wrong', async (varied, message) => {
  const { problems } = await lay(generational(), varied)
  expect(problems[0]).toMatchObject({ severity: 'error', message: expect.stringMatching(message) })
})

test('a budget in generations is warned of only when it favours some variants', async () => {
  const warnings = async (varied, budget) =>
    (await lay(generational({ elites: 0 }), varied, { budget })).problems
  const sizes = { 'search.population': [20, 100] }
  expect(await warnings(sizes, { generations: 10 })).toMatchObject([
    { severity: 'warning', budget: { evaluations: 1000 } },
  ])
  expect(await warnings({ 'noise.trials': [1, 3] }, { generations: 10 })).toMatchObject([
    { budget: { evaluations: 3000 } },
  ])
  expect(await warnings(sizes, { evaluations: 1000 })).toEqual([])
  expect(await warnings({ 'search.elites': [1, 2] }, { generations: 10 })).toEqual([])
})

test('a setting that changes the algorithm that Cultivar picks is warned of', async () => {
  const { problems } = await lay(sphere(), { 'search.mutation.kind': ['gaussian'] })
  expect(problems).toMatchObject([
    { severity: 'warning', message: expect.stringMatching(/"differential-evolution".*"generational"/) },
  ])
})

test('the settings on offer have their present values, and every choice on offer works', async () => {
  const settings = await variableSettings(load(generational()).plan, pacerFor())
  const byPath = Object.fromEntries(settings.map((setting) => [setting.path, setting]))
  expect(byPath).toMatchObject({
    'search.selection.size': { label: 'selection size', value: 3, choices: null },
    'search.mutation.kind': { value: 'polynomial', choices: expect.arrayContaining(['gaussian']) },
    'constants.shift': { value: 1 },
  })
  expect(byPath['search.crossover.kind'].choices).not.toContain('pmx')
  for (const { path, value, choices } of settings.filter(({ value }) => value !== null)) {
    const { problems } = await lay(generational(), { [path]: choices ?? [value] })
    expect(problems.filter(({ severity }) => severity === 'error')).toEqual([])
  }
})
