import { existsSync, readFileSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { Random } from '#engine/random.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { starterScript } from '#shared/editing/starterScript.ts'
import { cultivarJson } from '../support/cli.ts'
import { example, readJson, root } from '../support/files.ts'
import { oneNumber, project } from '../support/projects.ts'
import { startService } from '../support/service.ts'
import { bench, workspace } from '../support/vitest.ts'

const genes = { kind: 'genes', genes: [{ name: 'x', type: 'real', min: 0, max: 1, count: 2 }] }
const scripted = (evaluator, rest = {}) =>
  project(genes, {
    evaluator: { kind: 'script', retries: 0, ...evaluator },
    objectives: [{ name: 'score', goal: 'maximize' }],
    search: { algorithm: 'plus', mu: 8, lambda: 8 },
    stop: { generations: 3 },
    ...rest,
  })

function open(written, space = workspace()) {
  const loaded = LoadedProject.read(space.project(written))
  expect(loaded.check()).toEqual([])
  const evaluator = loaded.createEvaluator(space.database)
  onTestFinished(() => evaluator.close())
  const { signal } = new AbortController()
  return {
    representation: loaded.plan.representation,
    score: (text, genome) => evaluator.evaluate({ text, genome }, 0, signal),
    together: (jobs) => evaluator.evaluateTogether(jobs, 0, signal),
  }
}

test('a painting, which is neither genes nor a function, is given to its starter script as text', async () => {
  const painting = { representation: { kind: 'shapes', count: 3 } }
  const { score } = open(scripted({ source: starterScript(painting) }, painting))
  expect((await score('<svg/>')).measures).toEqual({ score: 6 })
})

const FAULTS = `const kept: unknown[] = []
export default async ({ text }: { text: string }) => {
  console.log('saw', text)
  if (text === 'loop') for (;;);
  if (text === 'heap') for (;;) kept.push(new Array(1000).fill(0.5))
  if (text === 'buffers') for (;;) kept.push(Buffer.alloc(1 << 20, 1))
  if (text === 'throw') null.length
  if (text === 'exit') process.exit(3)
  if (text === 'reject') await Promise.reject(new Error('no licence'))
  if (text === 'stray') Promise.reject(new Error('forgotten'))
  return { nan: NaN, nothing: null, typo: { scor: 1 }, two: [1, 2], infinite: -Infinity }[text] ?? 7
}`

test('each fault of a script is a failure that says where, and the next candidate is scored', async () => {
  const { score } = open(scripted({ source: FAULTS, memory: 64 }, { representation: oneNumber(9) }))
  for (const [text, failure] of Object.entries({
    heap: /more than its 64 MB of memory/,
    buffers: /more than its 64 MB of memory, at line 6\./,
    throw: /threw TypeError: Cannot read .*, at line 7\./,
    exit: /called process.exit\(3\), at line 8\./,
    reject: /threw Error: no licence, at line 9\./,
    stray: /rejected with Error: forgotten, at line 10\./,
    nan: /gave NaN for the measure "score"/,
    typo: /no measure "score".*"scor"/,
    two: /should give 1 number \(score\), but gave 2/,
  }))
    expect(await score(text)).toMatchObject({
      failure: expect.stringMatching(failure),
      output: `saw ${text}\n`,
    })
  expect(await score('infinite')).toEqual({
    measures: { score: -Infinity },
    output: 'saw infinite\n',
    errorOutput: '',
  })
})

test('an endless loop ends at the timeout, with its line', async () => {
  const { score } = open(scripted({ source: FAULTS, timeout: 0.3 }, { representation: oneNumber(9) }))
  expect((await score('loop')).failure).toBe('The script took longer than its timeout of 0.3 s, at line 4.')
  expect((await score('fine')).measures).toEqual({ score: 7 })
})

test('a TypeScript file imports neighbours and packages, and prints nothing into --json', async () => {
  const space = workspace()
  space.write('node_modules/twice/index.js', 'module.exports = (x) => 2 * x')
  space.write('lib/parts.ts', 'export enum Part { Wheel = 21 }')
  space.write(
    'score.ts',
    `import twice from 'twice'\nimport { Part } from './lib/parts'
    export default (): number => (console.log('{"id": 1, "result": 0}'), twice(Part.Wheel))`,
  )
  const file = space.project(scripted({ file: 'score.ts' }))
  expect(await cultivarJson(space, 'run', file, '--generations', 0, '--workers', 1)).toMatchObject({
    failures: 0,
    best: { fitness: [42] },
  })
})

test('one seed gives one history for any workers, batches and pauses, though some candidates fail', async () => {
  const { run, resume } = bench()
  const one = `({ values, random }) => { if (values.x[1] < 0.2) throw new Error('low'); return values.x[0] + random.normal() }`
  const noise = { trials: 2 }
  const alone = await run(scripted({ source: `export default ${one}` }, { noise }), { workers: 1 })
  const paused = await run(
    scripted({ source: `export default (all) => all.map(${one})`, batch: 3 }, { noise }),
    { steps: 2 },
  )
  expect(paused.status).toBe('paused')
  const batched = await resume(paused.run)
  expect(alone.failures).toBeGreaterThan(0)
  expect([batched.digest, batched.evaluations]).toEqual([alone.digest, alone.evaluations])
})

test('the TypeScript example runs, also with no generations to wait for', async () => {
  const { run, space } = bench()
  space.write('cruise-control.ts', readFileSync(`${root}/resources/examples/cruise-control.ts`))
  const written = { ...readJson(example('cruise-control')), search: { algorithm: 'asynchronous' } }
  const result = await run(written, { budget: { evaluations: 200 } })
  expect(result).toMatchObject({ status: 'finished', failures: 0 })
  expect(Object.keys(result.saved.history.measuresOf(result.leader))).toEqual(['error', 'jerk', 'overshoot'])
})

test.each([
  { kind: 'cgp', inputs: ['a', 'b'], outputs: 1 },
  { kind: 'neat', inputs: ['a', 'b'], outputs: 1, recurrent: true },
])("a function of $kind gives exactly the engine's values", async (written) => {
  const source = `export default (all) => {
    const first = all.map(({ call }) => call([0.3, -2])[0])
    return all.map(({ call, reset }, index) => ({ score: first[index], next: call({ b: 5, a: 1 })[0], fresh: (reset(), call([1, 5])[0]) }))
  }`
  const { together, representation } = open(
    scripted({ source, batch: 9 }, { representation: written, search: {} }),
  )
  const random = new Random(1)
  let genomes = Array.from({ length: 9 }, () => representation.create(random))
  if (written.recurrent) genomes = genomes.map((genome) => withLoop(genome))
  const wanted = genomes.map((genome) => {
    const model = representation.model(genome)
    const step = (...row) => model.step(Float64Array.from(row))[0] + 0
    return { score: step(0.3, -2), next: step(1, 5), fresh: (model.reset(), step(1, 5)) }
  })
  expect(wanted.some(({ next, fresh }) => next !== fresh)).toBe(Boolean(written.recurrent))
  const outcomes = await together(genomes.map((genome) => ({ genome, text: '' })))
  expect(outcomes.map(({ measures }) => measures)).toEqual(wanted)
})

function withLoop({ shape, weights, biases }) {
  const [{ id }] = shape.neurons
  const loop = { innovation: 99, from: id, to: id, isEnabled: true, isRecurrent: true }
  const frame = {
    ports: { inputs: ['a', 'b'], outputs: ['y'] },
    sensors: id,
    firstHidden: id + 1,
    recurrent: true,
  }
  return {
    shape: new shape.constructor(frame, shape.neurons, [...shape.links, loop]),
    weights: [...weights, 0.7],
    biases,
  }
}

test.each([oneNumber(9), { kind: 'cgp', inputs: 2, outputs: 1 }])(
  'the starter for $kind works',
  async (written) => {
    const bare = scripted({ source: '' }, { representation: written, search: {}, rules: ['mass > 0'] })
    const { call, space } = startService()
    const { needed } = await call('draft.survey', {
      file: space.project(bare),
      source: JSON.stringify(bare),
    })
    const { score, representation } = open({
      ...bare,
      evaluator: { kind: 'script', source: starterScript(bare, needed) },
    })
    expect((await score('12', representation.create(new Random(1)))).measures.score).toBeGreaterThan(0)
  },
)

test.each([
  [{ source: '\nexport default (x) => {\n  return 1 +* 2\n}' }, /^Line 3: Unexpected token/],
  [{ source: 'const a = 1\nconst a = 2\nexport default () => a' }, /^Line 2: .*already been declared/],
  [{ file: 'gone.js' }, /no file "gone.js"/],
  [{ file: 'old.js' }, /Save old.js as UTF-8/],
  [{}, /either as a "file" or as its "source"/],
])('check refuses %j', (evaluator, message) => {
  const space = workspace()
  space.write('old.js', Buffer.from('export default () => "é".length', 'latin1'))
  const problems = LoadedProject.read(space.project(scripted(evaluator))).check()
  expect(problems).toMatchObject([{ severity: 'error', message: expect.stringMatching(message) }])
})

test('a script that cannot load fails the run, and no candidate', async () => {
  const result = await bench().run(scripted({ source: '\nmissing()\nexport default () => 1' }), {
    workers: 1,
  })
  expect(result).toMatchObject({ status: 'failed', failures: 0 })
  expect(result.error).toContain('could not be loaded: ReferenceError: missing is not defined, at line 2.')
})

test('a script runs only once agreed to, with what it imports; its measures and output are kept', async () => {
  const { call, space, status } = startService()
  space.write('mark.mjs', `import fs from 'node:fs'; fs.writeFileSync('ran', '')`)
  const source = `import './mark.mjs'
    export default ({ values: { x }, random }) => (console.log('hello'), { score: x[0], other: -x[0], luck: random.real() })`
  const file = space.project(scripted({ source }))
  const refusal = (input) => call('run.start', { file, ...input }).catch((error) => error.consent)
  await call('project.open', { file })
  const asked = await refusal()
  expect(asked.files).toMatchObject([{ preview: source }, { name: 'mark.mjs' }])
  expect(existsSync(space.path('ran'))).toBe(false)

  const { run } = await call('run.start', { file, agreed: asked.fingerprint, workers: 1 })
  await expect.poll(() => status(run)).toBe('finished')
  expect(existsSync(space.path('ran'))).toBe(true)
  const { bestFitness, leader } = await call('run.get', { run })
  expect((await call('individual.get', { run, id: leader })).output).toBe('hello\n')
  await expect.poll(async () => (await call('run.measures', { run })).progress).toBe(1)
  const { points } = await call('run.measures', { run })
  const luck = new Random(0).real()
  expect(points[3].measures).toMatchObject([
    { name: 'score', leader: bestFitness[0] },
    { name: 'other', leader: -bestFitness[0] },
    { name: 'luck', lowerQuartile: luck, upperQuartile: luck },
  ])

  const edited = await refusal({ source: JSON.stringify(scripted({ source: `${source} ` })) })
  space.write('mark.mjs', '')
  const prints = [asked, edited, await refusal()].map(({ fingerprint }) => fingerprint)
  expect(new Set(prints).size).toBe(3)
})
