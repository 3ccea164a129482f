import { readFileSync, rmSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { genomeBytes } from '#engine/representations/definition.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { RunControl } from '#service/running/runControl.ts'
import { grid, learning, valuesAt, wired } from '../../support/cgp.ts'
import { evolve } from '../../support/engine.ts'
import { acceptance, example } from '../../support/files.ts'
import { bench, workspace } from '../../support/vitest.ts'

const bestOf = ({ saved, leader }) => saved.history.individual(leader)
const TUNABLE = { nodes: ['add', 'mul', 'div', 'exp', 'parameter'], scaled: true }

test('the quartic is solved, and the winner is right between the rows too', async () => {
  const { run } = bench()
  for (const seed of [1, 2, 3]) {
    const ran = await run(acceptance('quartic'), { seed })
    expect(ran.reason).toBe('target')
    expect(valuesAt(ran.saved.plan, bestOf(ran).genome, 2)).toEqual([30])
  }
})

test('the examples reach their known answers', async () => {
  const { run } = bench()
  const stopping = await run(example('stopping-distance'), { budget: { generations: 40 } })
  expect(
    valuesAt(stopping.saved.plan, bestOf(stopping).genome, 60, 0.2)[0] / (72 + 3600 / 3.924),
  ).toBeCloseTo(1, 1)
  const decays = await run(example('two-decays'))
  const found = decays.saved.plan.representation.adjustable.read(bestOf(decays).genome)
  expect(found.toSorted((a, b) => a - b)).toEqual([-1.5, -0.2, 2, 8].map((value) => expect.closeTo(value, 4)))
  expect((await run(example('even-parity'), { seed: 2 })).bestFitness).toEqual([1])
  const circuit = await run(example('multiplier'), { seed: 3 })
  expect(circuit.bestFitness).toEqual([0, 7])
  expect(valuesAt(circuit.saved.plan, bestOf(circuit).genome, 1, 1, 1, 1)).toEqual([1, 0, 0, 1])
})

test("a child with its parent's active graph costs no evaluation, and drifts into its place unless told not to", async () => {
  const { run, space } = bench()
  const drifts = async (drift) => {
    const search = { mutation: { kind: 'point', rate: 0.01 }, drift }
    const ran = await run(learning(space, (a, b) => a * b + a, { search }))
    const records = ran.records()
    const neutral = records.filter(({ parents, text }) => records[parents[0] - 1]?.text === text)
    expect(neutral.length).toBeGreaterThan(30)
    expect(ran.cacheHits).toBeGreaterThanOrEqual(neutral.length)
    expect(ran.evaluations + ran.cacheHits).toBe(ran.individuals)
    for (const { fitness, parents } of neutral) expect(fitness).toEqual(records[parents[0] - 1].fitness)
    return neutral.some(({ id }) => records.some(({ parents }) => parents[0] === id))
  }
  expect([await drifts(true), await drifts(false)]).toEqual([true, false])
})

describe('Levenberg-Marquardt', () => {
  const fitted = (law, options, ...nodes) => {
    const space = workspace()
    const plan = LoadedProject.read(space.project(learning(space, law, options))).requirePlan()
    const { genome } = plan.search.localSearch.fit(wired(plan, ...nodes), Infinity)
    return plan.representation.adjustable.read(genome)
  }
  const search = { localSearch: { kind: 'levenberg-marquardt', steps: 50 } }
  const growth = [['parameter'], ['mul', 'a', 'n1'], ['exp', 'n2']]
  const close = (values) => values.map((value) => expect.closeTo(value, 5))

  test.each([60, 2500])('finds inner values, factor and offset on %d rows', (rows) => {
    const law = (a) => 300 * Math.exp(-0.7 * a) + 20
    expect(fitted(law, { rows, search, representation: TUNABLE }, ...growth)).toEqual(close([-0.7, 300, 20]))
  })

  test('works without scaling, and leaves out an offset that the rows do not need', () => {
    const representation = { ...TUNABLE, scaled: false }
    const nodes = [...growth, ['parameter'], ['mul', 'n3', 'n4']]
    expect(fitted((a) => 3 * Math.exp(0.4 * a), { search, representation }, ...nodes)).toEqual(
      close([0.4, 3]),
    )
    const [factor, offset] = fitted((a, b) => 6.674e-11 * a * b, { representation: TUNABLE }, [
      'mul',
      'a',
      'b',
    ])
    expect([factor * 1e11, offset]).toEqual([expect.closeTo(6.674, 10), 0])
  })

  test('what is recorded is the tuned genome with its own score, and children start from it', async () => {
    const { run, space } = bench()
    const project = learning(space, (a) => 3 / (a + 0.37), { representation: TUNABLE, rows: 300 })
    const ran = await run({
      ...project,
      search: { mutation: { kind: 'point', rate: 0.02 } },
      stop: { generations: 150 },
    })
    const { history, plan } = ran.saved
    const all = ran.records().map(({ id }) => history.individual(id))
    for (const { genome, measures } of all)
      expect(plan.judge.measure(plan.representation.model(genome))).toEqual(measures)
    const { read } = plan.representation.adjustable
    const heirs = all.filter(
      ({ genome, parents }) =>
        parents.length > 0 && `${read(genome)}` === `${read(all[parents[0] - 1].genome)}`,
    )
    expect(
      heirs.filter(({ genome }) => read(genome).some((value) => !Number.isInteger(value))).length,
    ).toBeGreaterThan(50)
    expect(ran.evaluations).toBeGreaterThan(ran.individuals - ran.cacheHits)
  })
})

describe('Nelder-Mead', () => {
  /** The command reads the one number out of a text such as `y = 1.3`. */
  const commanded = grid(
    { inputs: 1, columns: 1, nodes: ['parameter'] },
    {
      evaluator: {
        kind: 'command',
        command: [
          'sh',
          '-c',
          `echo >> calls; awk '{ print ($3 == "x" ? 99 : ($3 - 2.5) ^ 2) }' "$0"`,
          '{file}',
        ],
      },
      objectives: [{ name: 'miss', goal: 'minimize' }],
      search: { lambda: 2, localSearch: { kind: 'nelder-mead', evaluations: 20 } },
      stop: { generations: 2 },
    },
  )

  test('tunes through a command, counts each call once, and gives one history for any workers', async () => {
    const { run, space } = bench()
    const one = await run(commanded, { workers: 1 })
    expect(one.bestFitness[0]).toBeLessThan(1e-3)
    expect(Number(one.saved.record(bestOf(one)).text.slice(4))).toBeCloseTo(2.5, 1)
    expect(readFileSync(space.path('calls')).length).toBe(one.evaluations)
    expect(await run(commanded, { workers: 3 })).toMatchObject({
      digest: one.digest,
      evaluations: one.evaluations,
    })
  })

  test('tunes toward any objective of a table', async () => {
    const { run, space } = bench()
    const project = learning(space, (a) => 2.5 * a - 4, {
      representation: { columns: 0, scaled: true },
      objectives: [{ name: 'mae', goal: 'minimize' }],
      search: { localSearch: { kind: 'nelder-mead', evaluations: 200 } },
      stop: { generations: 0 },
    })
    const ran = await run(project)
    expect(ran.saved.plan.representation.adjustable.read(bestOf(ran).genome)).toEqual([
      expect.closeTo(2.5, 4),
      expect.closeTo(-4, 4),
    ])
  })
})

test.each([
  ['alone', [{ name: 'mse', goal: 'minimize' }]],
  ['on a front', ['mse', 'size'].map((name) => ({ name, goal: 'minimize' }))],
])('%s, with restarts, a run resumes exactly though its table is gone', async (_, objectives) => {
  const { run, resume, space } = bench()
  const search = { mu: 4, lambda: 6, restartAfter: 3 }
  const project = learning(space, (a, b) => Math.sin(3 * a) * b, {
    representation: TUNABLE,
    objectives,
    search,
    stop: { generations: 60 },
  })
  const whole = await run(project)
  let parted = await run(project, { steps: 7 })
  rmSync(space.path('data.csv'))
  while (parted.status === 'paused') parted = await resume(parted.run, { steps: 9 })
  expect(parted).toMatchObject({ digest: whole.digest, evaluations: whole.evaluations, generations: 60 })
  const records = whole.records()
  expect(
    records.filter(({ operator, generation }) => operator === 'random' && generation > 0).length,
  ).toBeGreaterThan(8)
  const least = Math.min(...records.map(({ fitness }) => fitness[0]))
  expect(whole.bestFitness[0]).toBe(least)
  const { representation } = whole.saved.plan
  expect(genomeBytes(representation, bestOf(whole).genome)).toEqual(
    genomeBytes(representation, bestOf(parted).genome),
  )
})

test('a restart keeps the front of the tries before it', () => {
  const objectives = [
    { name: 'sums', goal: 'maximize', formula: 'nodes.add' },
    { name: 'depth', goal: 'minimize' },
  ]
  const search = { mu: 30, lambda: 10, restartAfter: 2 }
  const { generations, plan } = evolve(
    grid({ columns: 12 }, { objectives, search, stop: { generations: 80 } }),
  )
  const restarts = generations.filter(({ born }, index) => index > 0 && born[0].operator === 'random')
  expect(restarts.length).toBeGreaterThan(3)
  const everBorn = generations.flatMap(({ born }) => born)
  const fitnessesOf = (individuals) => plan.ranking.front(individuals).map(({ fitness }) => fitness)
  expect(fitnessesOf(generations.at(-1).population)).toEqual(fitnessesOf(everBorn))
})

test('a pause in the middle of a long generation changes nothing', async () => {
  const { run, resume, space } = bench()
  const search = { mu: 150, lambda: 150 }
  const project = learning(space, (a, b) => a / b + a, {
    representation: TUNABLE,
    rows: 5000,
    search,
    stop: { generations: 2 },
  })
  const control = new RunControl()
  setImmediate(() => control.request('pause'))
  const paused = await run(project, { control })
  expect(paused.status).toBe('paused')
  expect((await resume(paused.run)).digest).toBe((await run(project)).digest)
})
