import { copyFileSync, readFileSync, rmSync } from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { formSchemas } from '#service/projects/formSchemas.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { drawSamples } from '#service/projects/samples.ts'
import { readLog } from '#store/tables/log.ts'
import { cultivarJson } from '../support/cli.ts'
import { acceptance, example, readJson, root } from '../support/files.ts'
import { genes, reals } from '../support/genes.ts'
import { ofSquares, plugin, squares } from '../support/plugins.ts'
import { digits, project } from '../support/projects.ts'
import { bench, workspace } from '../support/vitest.ts'

const manual = readFileSync(path.join(root, 'docs', 'plugins.md'), 'utf8')
const plugins = ['own.ts']
const small = { algorithm: 'plus', mu: 6, lambda: 6 }
const bowl = (search = {}, rest = {}) =>
  genes([reals(3)], 'sum(x^2)', {
    plugins,
    search: { ...small, ...search },
    stop: { generations: 8 },
    ...rest,
  })

function benchWith(body) {
  const runs = bench()
  runs.space.write('own.ts', plugin(body))
  return runs
}

/** Runs it whole, and again with pauses, which must make no difference. */
async function repeatably(runs, described) {
  const whole = await runs.run(described)
  expect([whole.status, whole.error]).toEqual(['finished', null])
  const paused = await runs.run(described, { steps: 2 })
  await runs.resume(paused.run, { steps: 1 })
  expect((await runs.resume(paused.run)).digest).toBe(whole.digest)
  return whole
}

const bornOf = (records, name) => records.filter(({ operator }) => operator.split('+').includes(name))

test("the tutorial's file is in the manual verbatim, and runs from a bare folder", async () => {
  const [space, shipped] = [workspace(), path.join(root, 'resources', 'examples', 'resistors.ts')]
  expect(manual).toContain(`\`\`\`ts\n${readFileSync(shipped, 'utf8')}\`\`\``)
  const described = readJson(example('resistors'))
  expect(described).toMatchObject(JSON.parse(`{${/```json\n(.*?)```/s.exec(manual)[1]}}`))
  copyFileSync(shipped, space.path('resistors.ts'))
  const { best, reason } = await cultivarJson(space, 'run', space.project(described), '--seed', 1)
  expect(reason).toBe('generations')
  expect(best.fitness[0]).toBeLessThan(0.2)
  for (const ohms of JSON.parse(best.text).r)
    expect(String(ohms)).toMatch(/^(10|12|15|18|22|27|33|39|47|56|68|82)0{1,3}$/)
})

test('additions belong to the project that names them', () => {
  const space = workspace()
  space.write('own.ts', squares(space))
  const own = LoadedProject.read(space.project(ofSquares()))
  expect(own.check()).toEqual([])
  for (const value of JSON.parse(drawSamples(own.plan, 1, 1)[0].text).x) expect(Math.sqrt(value) % 1).toBe(0)
  expect(JSON.stringify(formSchemas(own.plugins.added))).toContain('A square number.')
  expect(JSON.stringify(formSchemas())).not.toContain('A square number.')
  expect(LoadedProject.read(space.project(ofSquares({ plugins: [] }))).check()).toMatchObject([
    { path: ['representation', 'genes', 0, 'type'] },
  ])
})

test('a run keeps its plug-ins, and the files that they import', async () => {
  const runs = bench()
  runs.space.write('own.ts', "export { default } from './parts/squares'")
  runs.space.write('parts/squares.ts', squares(runs.space))
  const whole = await runs.run(ofSquares())
  const paused = await runs.run(ofSquares(), { steps: 3 })
  runs.space.write('parts/squares.ts', squares(runs.space, 3))
  rmSync(runs.space.path('own.ts'))
  const resumed = await runs.resume(paused.run)
  expect(resumed.digest).toBe(whole.digest)
  expect(resumed.records()).toEqual(whole.records())
  expect(bornOf(resumed.records(), 'climb').length).toBeGreaterThan(10)

  // A run that starts from it goes by values, which the changed type lists in other places.
  const shifted = ofSquares({ start: { run: whole.run }, stop: { generations: 0 } })
  runs.space.write('own.ts', squares(runs.space, 30).replace('from + at', 'at'))
  expect((await runs.run(shifted)).bestFitness).toEqual(whole.bestFitness)
})

describe('each kind of addition', () => {
  test('a crossover and a selector, also on islands', async () => {
    const runs = benchWith(`
      defineCrossover({ name: 'mean', summary: '', prepare: () => ({ parents: 2, apply(_, [first, second]) {
        first.forEach((value, at) => (first[at] = second[at] = (value + second[at]) / 2))
      } }) })
      defineSelector({ name: 'top', summary: '', settings: z.object({ among: z.int() }),
        select: ({ among }, count, { population, random }) => Array.from({ length: count }, () => random.pick(population.slice(0, among))) })`)
    const search = {
      crossover: { kind: 'mean', probability: 1 },
      mutation: { kind: 'none' },
      selection: { kind: 'top', among: 3 },
    }
    const records = (await repeatably(runs, bowl(search))).records()
    const valuesOf = (id) => JSON.parse(records[id - 1].text).x
    const best = records
      .slice(0, 6)
      .toSorted((a, b) => a.fitness[0] - b.fitness[0])
      .slice(0, 3)
      .map(({ id }) => id)
    const children = records.filter(({ generation }) => generation === 1)
    expect(children).toHaveLength(3)
    for (const { id, parents, operator } of children) {
      expect(operator).toBe('mean')
      expect(best).toEqual(expect.arrayContaining(parents))
      expect(valuesOf(id)).toEqual(
        valuesOf(parents[0]).map((value, at) => (value + valuesOf(parents[1])[at]) / 2),
      )
    }
    await repeatably(runs, bowl({ ...search, islands: { count: 2 } }))
  })

  test('library operators, and a type of free texts that reads back', async () => {
    const runs = benchWith(`
      defineParameterType({ name: 'word', summary: '', domain: () => ({
        draw: (random) => 'é'.repeat(random.between(1, 3)),
        nudge: (value, _, random) => value + random.pick(['a', 'b']),
        check: (value) => /^é+[ab]*$/.test(value),
      }) })
      defineLibraryOperator({ kind: 'mutation', name: 'twin', summary: '', weight: 9, apply({ nodes, random }) {
        const node = random.pick(nodes)
        node.insertAfter('say')?.set('w', node.values.w)
      } })
      defineLibraryOperator({ kind: 'mutation', name: 'trim', summary: '', weight: 9, apply({ nodes }) {
        for (const node of nodes) if (!node.remove()) node.mutate('w', 0.5)
      } })
      defineLibraryOperator({ kind: 'crossover', name: 'borrow', summary: '', weight: 9, apply: ({ nodes }, donor) => nodes[0].set('w', donor.at(-1).values.w) })`)
    const described = project(
      {
        kind: 'library',
        macros: { say: { text: '{w:>6};', parameters: { w: { type: 'word' } } } },
        sections: { main: { kind: 'pool', size: [1, 9], items: [{ macro: 'say' }] } },
      },
      {
        ...{ plugins, search: { mu: 8, lambda: 20, adapt: false }, stop: { generations: 6 } },
        objectives: [{ name: 'nodes', goal: 'maximize', formula: 'size' }],
      },
    )
    const result = await repeatably(runs, described)
    const records = result.records()
    const wordsOf = (id) => records[id - 1].text.match(/[^ ;]+/g)
    const expectations = {
      twin: (own, [parent]) => [own.length > parent.length, new Set(own).size === new Set(parent).size],
      trim: (own, [parent]) => [
        own.length === 1,
        own[0].startsWith(parent.at(-1)) && own[0] !== parent.at(-1),
      ],
      borrow: (own, parents) => [own[0] === parents.at(-1).at(-1), own.length === parents[0].length],
    }
    for (const [name, expected] of Object.entries(expectations)) {
      expect(bornOf(records, name).length, name).toBeGreaterThan(0)
      for (const { id, parents } of bornOf(records, name))
        expect(expected(wordsOf(id), parents.map(wordsOf)), name).toEqual([true, true])
    }
    const { representation } = result.saved.plan
    for (const { text } of records) expect(representation.print(representation.parse(text))).toBe(text)
    expect(() => representation.parse('    xy;')).toThrow('a value of the type "word"')
    const [first, second] = result.saved.population().map(({ genome }) => genome)
    expect(representation.distance(first, second)).toBeGreaterThan(0)
    expect(representation.print(representation.edit(first, [{ part: 0, slot: 0, value: 'ébb' }]))).toMatch(
      /^ +ébb;/,
    )
    expect(
      LoadedProject.read(
        runs.space.project(genes([{ name: 'x', type: 'word' }], '1', { plugins })),
      ).check()[0].message,
    ).toContain('only a library')
  })

  test('a mutation of CGP, on a task', async () => {
    const runs = benchWith(`
      defineGraphMutation({ name: 'rewire', summary: '', apply(_, draft, random) {
        for (let gene = 0; gene < draft.length; gene++)
          if (draft.isExpressed(gene) && random.chance(0.3)) draft.set(gene, random.pick(draft.alleles(gene)))
      } })
      defineTask({ name: 'hover', summary: '', settings: z.object({ steps: z.int().default(10) }), create: ({ steps }) => ({
        inputs: ['height'], outputs: ['thrust'], steps, episodes: 4, measures: ['height'],
        begin(random) {
          let height = random.real() - 0.5
          return {
            observe: (inputs) => void (inputs[0] = height),
            advance: ([thrust]) => Math.abs((height += 0.4 * Math.sign(height) + 0.5 * Math.sign(thrust))) < 1,
            measures: () => ({ height: Math.abs(height) }),
          }
        },
      }) })`)
    const described = project(
      { kind: 'cgp', columns: 8 },
      {
        ...{
          plugins,
          evaluator: { kind: 'task', task: { kind: 'hover', steps: 30 } },
          stop: { generations: 30 },
        },
        objectives: [{ name: 'steps', goal: 'maximize' }],
        search: { ...small, mutation: { kind: 'rewire' } },
      },
    )
    const { bestFitness, records, leader } = await repeatably(runs, described)
    expect(bestFitness).toEqual([30])
    expect(records()[leader - 1].measures.height).toBeLessThan(1)
    expect(bornOf(records(), 'rewire').length).toBeGreaterThan(20)
  })
})

describe('hooks', () => {
  const logOf = ({ database }, run) =>
    readLog(database, run, 0, 500)
      .rows.map(({ message }) => message)
      .reverse()

  test('they come in order, see what the history records, and change none of it', async () => {
    const runs = benchWith(`
      for (const name of ['start', 'parents', 'crossover', 'mutation', 'fitness', 'generation', 'stop'])
        on(name, (run, detail) => run.log(JSON.stringify([name, run.generation, Array.isArray(detail) ? detail.map(({ id, fitness }) => [id, ...fitness]) : detail])))`)
    const search = {
      lambda: 20,
      crossover: { kind: 'uniform', probability: 0.5 },
      mutation: { kind: 'gaussian' },
    }
    const described = bowl(search, { stop: { generations: 1 } })
    const { run } = await runs.run(described, { steps: 1 })
    const { records, digest } = await runs.resume(run)
    const calls = logOf(runs, run)
      .filter((line) => line.startsWith('own.ts: '))
      .map((line) => JSON.parse(line.slice(8)))
    const [founders, children] = [0, 1].map((born) =>
      records().filter(({ generation }) => generation === born),
    )
    const scored = (list) => list.map(({ id, fitness }) => [id, ...fitness])
    const parents = founders.filter(({ id }) => children.some(({ parents }) => parents.includes(id)))
    expect(calls).toEqual([
      ['start', -1, null],
      ['fitness', -1, scored(founders)],
      ['generation', 0, null],
      ['stop', 0, 'user'],
      ['start', 0, null],
      ['parents', 0, scored(parents).sort((a, b) => a[1] - b[1])],
      ['crossover', 0, bornOf(children, 'uniform').map(({ id }) => [id])],
      ['mutation', 0, bornOf(children, 'gaussian').map(({ id }) => [id])],
      ['fitness', 0, scored(children)],
      ['generation', 1, null],
      ['stop', 1, 'generations'],
    ])
    expect((await runs.run({ ...described, plugins: [] })).digest).toBe(digest)
  })

  test("the manual's hook stops a run, and says why", async () => {
    const runs = bench()
    runs.space.write('watch.js', /```js\n(.*?)```/s.exec(manual)[1])
    const search = { ...small, removeClones: false }
    const { run, reason } = await repeatably(runs, {
      ...readJson(acceptance('onemax')),
      plugins: ['watch.js'],
      search,
      stop: { generations: 5000 },
    })
    expect(reason).toBe('plugin')
    expect(logOf(runs, run).slice(-2)).toEqual([
      'watch.js asks to stop: All are equally fit.',
      'Finished because a plug-in asked for it.',
    ])
  })
})

describe('mistakes', () => {
  const mutation = (fields) =>
    plugin(`defineMutation({ name: 'mine', summary: '', prepare: () => () => {}, ${fields} })`)

  test.each([
    [mutation("name: 'gaussian'"), 'own.ts, line 2: The mutation "gaussian" has the name of a built-in one'],
    [mutation("name: 'sbx'"), 'has the name of a built-in one'],
    [mutation("name: 'a+b'"), 'needs a name of'],
    [mutation('prepare: 3'), 'needs the function "prepare"'],
    [mutation('settings: {}'), 'needs settings made with z.object'],
    [mutation('settings: z.object({ probability: z.number() })'), 'cannot have a setting "probability"'],
    [mutation('settings: z.object({ a: z.number().transform(String) })'), 'not plain JSON'],
    [mutation("prepare() {\nthrow new Error('No.') }"), 'own.ts, line 3: The mutation "mine" failed: No.'],
    [mutation('prepare() {}'), 'must prepare a function, but gave undefined'],
    [
      plugin(
        "const own = { name: 'a', summary: '', prepare() {} }\ndefineMutation(own)\ndefineCrossover(own)",
      ),
      'line 4: The crossover "a" has a name that is already defined, at own.ts, line 3',
    ],
    [plugin("on('generations', () => {})"), 'Did you mean "generation"?'],
    [plugin('const a: = 1'), 'own.ts, line 2: Unexpected token'],
    [plugin('interface A {\nb: 1\n}\nnull.a'), 'own.ts, line 5: The plug-in failed: Cannot read'],
    ['export const a = 1', 'own.ts: The plug-in must have a function as its default export'],
    ["export default async () => { throw new Error('Late.') }", 'must not be async'],
    [
      "import { z } from 'zod'\nexport default () => z",
      'own.ts, line 1: The plug-in failed: A plug-in can import only',
    ],
    [undefined, 'there is no such file'],
  ])('check explains %#: %s', (source, message) => {
    const space = workspace()
    if (source) space.write('own.ts', source)
    const problems = LoadedProject.read(space.project(bowl({ mutation: { kind: 'mine' } }))).check()
    expect(problems).toMatchObject([{ severity: 'error', message: expect.stringContaining(message) }])
  })

  const mutating = (code) =>
    `defineMutation({ name: 'bad', summary: '', prepare: () => (child, parent) => {\n${code} } })`
  const ofGenes = (gene) =>
    genes([gene], 'x[0]', { plugins, search: { ...small, mutation: { kind: 'bad' } } })
  const bytes = ofGenes({ name: 'x', type: 'integer', min: 0, max: 255, count: 3 })
  const selecting = (code) =>
    `defineSelector({ name: 'bad', summary: '', select: (_, count, { population }) => ${code} })`

  test.each([
    [
      mutating('child[1] = 256'),
      bytes,
      'own.ts, line 2: The mutation "bad" put 256 in cell 1, of the gene "x", which holds 0 to 255',
    ],
    [mutating('child[1] = NaN'), bytes, 'put NaN'],
    [mutating('child.pop()'), bytes, 'left a child with 2 numbers, not 3'],
    [mutating('child[0] = Math.random()'), bytes, 'own.ts, line 3: The mutation "bad" failed: Math.random'],
    [
      mutating('parent.fitness[0] = 0'),
      bytes,
      'line 3: The mutation "bad" failed: Cannot assign to read only',
    ],
    [
      mutating('child[0] = child[1]'),
      ofGenes({ name: 'x', type: 'permutation', values: [1, 2, 3, 4] }),
      'a value twice in the permutation "x"',
    ],
    [selecting('[]'), bowl({ selection: { kind: 'bad' } }), 'must pick 6 parents, but gave 0'],
    [
      selecting('Array(count).fill({ id: 1 })'),
      bowl({ selection: { kind: 'bad' } }),
      'not in the population',
    ],
    [
      "defineLibraryOperator({ kind: 'mutation', name: 'bad', summary: '', apply: ({ nodes }) =>\nnodes[0].set('d', 10) })",
      digits({ plugins, search: { operators: { bad: 1 } } }),
      'line 3: The library operator "bad" failed: 10 is outside 0 to 9',
    ],
    [
      "defineGraphMutation({ name: 'bad', summary: '', apply: (_, draft) => draft.set(1, 999) })",
      project(
        { kind: 'cgp', inputs: ['x'], outputs: ['y'] },
        { plugins, objectives: [{ name: 'size', goal: 'maximize' }], search: { mutation: { kind: 'bad' } } },
      ),
      'Gene 1 cannot be 999',
    ],
    [
      "on('parents', () => { throw new Error('No.') })",
      bowl(),
      'own.ts, line 2: The hook "parents" failed: No.',
    ],
  ])('a run fails clearly, and keeps what it had saved, %#', async (body, described, message) => {
    const runs = benchWith(body)
    const before = await runs.run(described, { steps: 1 })
    const after = await runs.resume(before.run)
    expect(after).toMatchObject({
      status: 'failed',
      error: expect.stringContaining(message),
      digest: before.digest,
    })
    expect(after.records()).toEqual(before.records())
    expect(before.individuals).toBeGreaterThan(0)
  })
})
