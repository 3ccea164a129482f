import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { hypervolume } from '#analysis/hypervolume.ts'
import { mannWhitney } from '#analysis/statistics/rankTests.ts'
import { beginRun } from '#service/running/launch.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { aimless, arena, sphere, tradeOff } from '../support/comparison.ts'
import { range, reals } from '../support/genes.ts'
import { plugin } from '../support/plugins.ts'
import { digits, scoredBy } from '../support/projects.ts'
import { startService } from '../support/service.ts'
import { bench } from '../support/vitest.ts'

const rising = (values) => values.toSorted((a, b) => a - b)
const middle = (values) => rising(values)[values.length >> 1]
const resultsOf = ({ runs }) => runs.map(({ result }) => result)
const objective = (formula, goal = 'minimize') => ({ objectives: [{ name: 'f', goal, formula }] })
/** Every run's result is `value`. */
const level = (value, rest = {}) =>
  sphere({ ...objective('level'), constants: { level: value }, stop: { generations: 0 }, ...rest })

/** Each generation, worked out from the individuals alone. With formulas, an individual is an evaluation. */
function replay({ saved: { history }, generations }) {
  let best = Infinity
  return range(generations + 1).map((generation) => {
    const born = history.bornIn(generation)
    best = Math.min(best, ...born.map((id) => history.entry(id).fitness[0]))
    return {
      evaluations: born.at(-1),
      best,
      population: history.members(generation).map((id) => history.entry(id).fitness),
    }
  })
}
const asAt = (steps, evaluations) => steps.findLast((step) => step.evaluations <= evaluations)

test('results, tests, the differing settings and the verdict', async () => {
  const { many, compare } = arena()
  const stop = { evaluations: 600 }
  const [bred, drawn] = [
    await many(7, sphere({ stop })),
    await many(7, aimless({ stop, name: 'Other', description: 'Words.' })),
  ]
  const { groups, pairs, differences, warnings, verdict, kruskalWallis } = await compare({ drawn, bred })
  const finals = [drawn, bred].map((runs) => runs.map(({ bestFitness }) => bestFitness[0]))
  expect(groups.map(resultsOf)).toEqual(finals)
  const brief = await many(4, sphere({ stop: { generations: 0 } }))
  expect((await compare({ brief, bred })).verdict).toMatch(/^On unequal budgets, .* "bred" is better/)
  expect(groups.map(({ median }) => median)).toEqual(finals.map(middle))
  const champion = bred[finals[1].indexOf(Math.min(...finals[1]))]
  expect(groups[1]).toMatchObject({
    best: { run: champion.run, id: champion.leader, fitness: champion.bestFitness },
    box: { lowest: Math.min(...finals[1]), highest: Math.max(...finals[1]) },
  })
  const { u, p, a12 } = mannWhitney(...finals)
  expect(pairs).toMatchObject([
    { a: 'drawn', b: 'bred', u, p, pAdjusted: p, a12, isExact: true, better: 'bred' },
  ])
  expect(differences).toContainEqual({ setting: 'search.algorithm', values: [['random'], ['generational']] })
  expect(
    differences.filter(({ setting }) => !/^search\./.test(setting) || setting === 'search.population'),
  ).toEqual([])
  expect([warnings, kruskalWallis]).toEqual([[], null])
  expect(verdict).toMatch(
    /^"bred" is better than "drawn": its median f is \S+ against \S+, .* wins 100% .*p = 0.00058\)\.$/,
  )
})

test('curves, budgets and targets follow the histories of runs of unequal length', async () => {
  const { many, compare } = arena()
  const uneven = await many(5, (index) =>
    sphere({
      search: { algorithm: 'generational', population: 6 + 7 * index },
      stop: { generations: 30 - 5 * index },
    }),
  )
  const short = await many(1, sphere({ stop: { generations: 3 } }))
  const histories = uneven.map(replay)
  const { groups, warnings } = await compare({ uneven, short }, { target: 1 })
  const [{ curve, runs, attainment }, other] = groups
  for (const { evaluations, ...point } of curve) {
    const values = rising(histories.map((steps) => asAt(steps, evaluations)?.best ?? Infinity))
    const [, lowerQuartile, median, upperQuartile] = values.map((value) => (value < Infinity ? value : null))
    const ended = uneven.filter((run) => run.evaluations < evaluations).length
    expect(point).toEqual({ lowerQuartile, median, upperQuartile, ended })
  }
  expect(curve[0]).toMatchObject({ evaluations: 6, median: null })
  expect(curve.at(-1)).toMatchObject({
    evaluations: Math.max(...uneven.map((run) => run.evaluations)),
    ended: 4,
  })
  expect(other.curve.map(({ evaluations }) => evaluations)).toEqual(
    curve.map(({ evaluations }) => evaluations).filter((evaluations) => evaluations <= short[0].evaluations),
  )
  expect(other.curve.at(-1)).toMatchObject({
    evaluations: short[0].evaluations,
    median: short[0].bestFitness[0],
  })
  expect(warnings).toEqual([expect.stringContaining(`unequal budgets, from ${short[0].evaluations} to`)])

  const reached = histories.map((steps) => steps.find(({ best }) => best <= 1)?.evaluations ?? null)
  const times = rising(reached.filter(Boolean))
  expect(times.length).toBeGreaterThan(1)
  expect(runs.map(({ reachedAt }) => reachedAt)).toEqual(reached)
  expect(attainment).toEqual(times.map((evaluations, index) => ({ evaluations, share: (index + 1) / 5 })))

  const raced = await compare({ uneven, short }, { target: 1, on: 'evaluations', budget: times[0] })
  expect(resultsOf(raced.groups[0])).toEqual(reached.map((time) => (time === times[0] ? time : null)))
  expect(raced.groups[0].median).toBe(null)
  expect(raced.warnings).toContainEqual(
    expect.stringContaining('did not reach the target of 1, and so rank last'),
  )

  const early = await compare({ uneven }, { budget: 30 })
  expect(resultsOf(early.groups[0])).toEqual(histories.map((steps) => asAt(steps, 30)?.best ?? null))
  expect(early.groups[0].best.fitness).toEqual([Math.min(...resultsOf(early.groups[0]).filter(Boolean))])
  expect(early.groups[0].curve.at(-1).evaluations).toBe(30)
  expect(early.warnings).toEqual([
    'Run 5 took more than the budget for its first generation, and so ranks last.',
  ])
  expect(early.verdict).toMatch(/^"uneven" has a median f of \S+ over 5 runs, and there is no other group/)
  expect((await compare({ uneven, short }, { budget: 1 })).verdict).toMatch(/^No run has a result/)
})

test('with rescoring, a result is the latest best and not the luckiest', async () => {
  const { many, compare } = arena()
  const noisy = await many(3, sphere({ ...objective('noise.normal'), noise: { rescore: true } }))
  const { groups } = await compare({ noisy }, { target: -2 })
  expect(resultsOf(groups[0])).toEqual(noisy.map(({ bestFitness }) => bestFitness[0]))
  expect(groups[0].runs.some(({ result, reachedAt }) => result > -2 && reachedAt !== null)).toBe(true)
})

test('fronts and hypervolumes share one reference, and pruned fronts are never reported', async () => {
  const { many, compare, database } = arena()
  const [first, second] = [
    await many(3, tradeOff()),
    await many(1, tradeOff({ objectives: tradeOff().objectives.toReversed() })),
  ]
  const histories = first.map(replay)
  const { groups, reference, warnings } = await compare({ first, second }, { on: 'hypervolume' })
  const volumeOf = ({ population }) => hypervolume(population, reference, [1, -1])
  expect(resultsOf(groups[0])).toEqual(histories.map((steps) => expect.closeTo(volumeOf(steps.at(-1)), 9)))
  for (const { evaluations, median } of groups[0].curve)
    expect(median).toBeCloseTo(middle(histories.map((steps) => volumeOf(asAt(steps, evaluations)))), 9)
  // The second group has its objectives the other way round, and they are matched by name.
  for (const { fitness } of groups.flatMap(({ fronts }) => fronts.flatMap(({ points }) => points)))
    expect([fitness[0] >= 0, fitness[0] < reference[0], fitness[1] > reference[1]]).toEqual([
      true,
      true,
      true,
    ])
  expect(warnings).toEqual([])

  const target = (volumeOf(histories[0][0]) + volumeOf(histories[0][20])) / 2
  const { reachedAt } = (await compare({ first }, { on: 'hypervolume', reference, target })).groups[0].runs[0]
  expect(volumeOf(asAt(histories[0], reachedAt))).toBeGreaterThanOrEqual(target)
  expect(volumeOf(asAt(histories[0], reachedAt - 1))).toBeLessThan(target)

  const [far] = (await compare({ first }, { objective: 1, budget: 100 })).groups
  const furthest = histories.map((steps) =>
    Math.max(...asAt(steps, 100).population.map((fitness) => fitness[1])),
  )
  expect(resultsOf(far)).toEqual(furthest)
  expect(far.best.fitness[1]).toBe(Math.max(...furthest))
  expect((await compare({ first }, { reference: [-1, 1] })).warnings).toEqual([
    expect.stringMatching(/^Only the best near of each front is compared/),
    expect.stringContaining('every hypervolume is 0'),
  ])

  database.run('UPDATE runs SET pruned_before = 15 WHERE id = 1')
  const pruned = await compare({ first, second }, { on: 'hypervolume' })
  expect(pruned.groups[0].curve).toEqual(
    groups[0].curve.map((point) =>
      point.evaluations < histories[0][15].evaluations
        ? { ...point, median: null, lowerQuartile: null, upperQuartile: null }
        : point,
    ),
  )
  expect(pruned.warnings).toEqual([expect.stringMatching(/^Run 1 was pruned, so the curve has a gap/)])
  for (const [on, counted] of [
    ['hypervolume', 2],
    ['fitness', 3],
  ]) {
    const { groups, warnings } = await compare({ first }, { on, budget: 100 })
    expect([groups[0].runs.length, groups[0].fronts.map(({ run }) => run)]).toEqual([counted, [2, 3]])
    expect(warnings[0]).toMatch(/^Run 1 was pruned, so its front at this budget/)
  }
})

test.each([
  ['minimize', '1 / 0', 1],
  ['maximize', '-1 / 0', 0],
])('to %s, a run without a result ranks below an infinite one', async (goal, formula, a12) => {
  const { many, compare } = arena()
  const infinite = await many(4, level(0, objective(formula, goal)))
  const unsound = await many(4, level(0, { ...objective(formula, goal), rules: ['x[0] > 9'] }))
  const { groups, pairs, warnings, verdict } = await compare({ unsound, infinite })
  expect(groups).toMatchObject([
    { median: null, box: null, best: null },
    { median: a12 ? Infinity : -Infinity, box: null },
  ])
  expect(pairs).toMatchObject([{ a12, better: 'infinite' }])
  expect(warnings).toEqual([
    'The runs solve different problems: they differ in their rules.',
    'Runs 5, 6, 7 and 8 have no individual that was scored and within the rules, and so rank last.',
  ])
  expect(verdict).toMatch(/^The runs solve different problems, so .* "infinite" is better/)
})

test('the verdict for too few runs, no clear difference and several groups', async () => {
  const { many, compare } = arena()
  const levels = (first, step = 1) => many(6, (index) => level(first + index * step))
  const [low, alike, high, higher, flat, flatter] = [
    await levels(0),
    await levels(0.5),
    await levels(10),
    await levels(20),
    await levels(1, 0),
    await levels(2, 0),
  ]
  const finding = async (named, size) => {
    const cut = Object.entries(named).map(([name, runs]) => [name, runs.slice(0, size)])
    return (await compare(Object.fromEntries(cut))).verdict.split('as they are, ').at(-1)
  }
  expect(await finding({ low, high }, 3)).toBe(
    'there are too few runs to tell "low" and "high" apart, with a median f of 1 against 11: each group needs at least 4, and the smallest has 3.',
  )
  expect(await finding({ low, high }, 4)).toMatch(
    /^"low" is better than "high": its median f is 1.5 against 11.5,/,
  )
  expect(await finding({ flat, flatter }, 3)).toMatch(/too few runs/)
  expect(await finding({ low, high, higher }, 4)).toMatch(
    /too few runs to tell the 3 groups apart: .* at least 5,/,
  )
  expect(await finding({ high, higher, low }, 5)).toMatch(
    /^"low" is better than every other group: .* 2 against 12 .*p = 0.024\)/,
  )
  expect(await finding({ high, alike, low })).toMatch(
    /^"low" is better than "high", but not clearly better than "alike":/,
  )
  expect(await finding({ low, alike })).toBe(
    'there is no clear difference between "low" and "alike", with a median f of 2.5 against 3 (adjusted p = 0.7).',
  )
  expect(await finding({ low, alike, flatter })).toMatch(
    /^there is no clear difference between any two of the 3 groups/,
  )
  expect((await compare({ low, high, higher })).kruskalWallis.h).toBeCloseTo((12 * 6 * 72) / (18 * 19))
})

test('runs that tie at their target are told apart by the evaluations that they took', async () => {
  const { many, compare } = arena()
  const reaching = (population) =>
    many(
      5,
      sphere({
        ...objective('min(5, ceil(x[0]))', 'maximize'),
        search: { algorithm: 'random', population },
        stop: { target: 5 },
      }),
    )
  const named = { small: await reaching(3), large: await reaching(100) }
  const tied = await compare(named)
  expect(tied).toMatchObject({ target: 5, pairs: [{ p: 1, a12: 0.5, better: null }], warnings: [] })
  expect(tied.verdict).toMatch(/^Every run reached the target of 5, .* the evaluations that they took/)
  const raced = await compare(named, { on: 'evaluations' })
  expect(resultsOf(raced.groups[0])).toEqual(named.small.map(({ evaluations }) => evaluations))
  expect(raced.verdict).toMatch(
    /^"small" is better than "large": its median number of evaluations to reach 5 is \d+ against 100,/,
  )
  const beyond = await compare(named, { on: 'evaluations', target: 6 })
  expect(beyond.verdict).toMatch(/^No run reached the target of 6/)
  expect(beyond.warnings).toContainEqual(
    expect.stringContaining('stopped at their own target, before they could reach this one'),
  )
})

test('warnings about runs that are unstarted, unfinished, changed or not independent', async () => {
  const { many, compare, database, space } = arena()
  const [one, twin] = await many(2, sphere(), { seed: 99 })
  const [paused] = await many(1, sphere(), { seed: 99, steps: 20 })
  const [parent, fork, forkOfFork, sibling] = await many(4, sphere())
  const waiting = [beginRun(database, LoadedProject.read(space.project(aimless())), {})]
  for (const [run, from] of [
    [fork, parent],
    [forkOfFork, fork],
    [sibling, parent],
  ])
    database.run('UPDATE runs SET forked_from = ?, forked_at = 2 WHERE id = ?', from.run, run.run)
  database.run(`INSERT INTO settings_changes VALUES (NULL, ?, '', 3, 'search', '{}', '{}')`, sibling.run)
  const warningsOf = async (named, question) => (await compare(named, question)).warnings

  expect(await warningsOf({ a: [one], b: [twin, fork] })).toEqual([
    expect.stringMatching(/^Runs 1 and 2 have identical histories/),
  ])
  expect(await warningsOf({ a: [one, paused] })).toEqual([
    'Run 3 has not finished, and counts as it stands.',
    expect.stringMatching(/^Runs 1 and 3 have the same seed and the same search/),
  ])
  expect(await warningsOf({ a: [paused] }, { budget: 50 })).toEqual([])
  expect(await warningsOf({ a: [one] }, { budget: 5000 })).toEqual([
    expect.stringMatching(/^Run 1 ended before the budget of 5,000/),
  ])
  expect(await warningsOf({ a: [forkOfFork], b: [sibling] })).toEqual([
    expect.stringMatching(/^Runs 6 and 7 share their early history through a fork/),
    expect.stringMatching(/^Run 7 had its search settings changed/),
  ])
  expect(await compare({ waiting, a: [one], b: [parent] })).toMatchObject({
    groups: [{ runs: [], median: null, curve: [], best: null }, {}, {}],
    pairs: [{ a: 'a', b: 'b' }],
    kruskalWallis: null,
    warnings: ['Run 8 has not completed a generation, and is left out.'],
  })
  expect((await compare({ waiting })).verdict).toMatch(/no run has completed a generation yet/)
})

test('of groups that are all swept, the closest is the one with the best median', async () => {
  const { many, compare } = arena()
  const from = (least) => many(5, (index) => level(least + index))
  const { verdict } = await compare({ far: await from(200), near: await from(100), best: await from(0) })
  expect(verdict).toContain('its median f is 2 against 102 for "near", the closest of them')
})

test('only real differences are listed, and long ones in short', async () => {
  const { many, compare, space } = arena()
  const differing = async (first, second) => compare({ a: await many(1, first), b: await many(1, second) })
  const stop = { generations: 0 }
  const spelt = digits({ stop, seed: 4, rules: [], ranking: 'pareto' })
  spelt.representation.maxDepth = 16
  expect(await differing(digits({ stop }), spelt)).toMatchObject({ differences: [], warnings: [] })

  const wider = { representation: { kind: 'genes', genes: [reals(4, -5, 6)] } }
  const { differences, warnings } = await differing(
    level(1, { constants: { level: 1, table: range(500) } }),
    level(1, { ...wider, constants: { table: range(500).reverse(), level: 1 } }),
  )
  const summary = [expect.stringMatching(/^a list of 500 items #\w{8}$/)]
  expect(differences).toEqual([
    { setting: 'representation.genes.x.max', values: [['5'], ['6']] },
    { setting: 'constants.table', values: [summary, summary] },
  ])
  expect(differences[1].values[0]).not.toEqual(differences[1].values[1])
  expect(warnings).toEqual([
    'The runs solve different problems: they differ in their representation and constants.',
  ])

  const mutated = (probability) =>
    level(1, {
      search: {
        algorithm: 'generational',
        mutation: [{ kind: 'polynomial' }, { kind: 'gaussian', probability }],
      },
    })
  expect((await differing(mutated(0.2), mutated(0.4))).differences).toEqual([
    { setting: 'search.mutation.1.probability', values: [['0.2'], ['0.4']] },
  ])

  const unlike = await differing(digits({ stop }), level(1, objective('level', 'maximize')))
  expect(unlike.differences.filter(({ setting }) => setting.startsWith('representation'))).toEqual([
    {
      setting: 'representation',
      values: range(2).map(() => [expect.stringMatching(/^\d+ settings #\w{8}$/)]),
    },
  ])

  const scripted = () => scoredBy('', { stop, evaluator: { command: ['sh', 'score.sh', '{file}'] } })
  const scores = await many(2, (index) => (space.write('score.sh', `echo ${index}`), scripted()))
  expect((await compare({ scores })).warnings).toEqual([
    expect.stringContaining("differ in their evaluator's files"),
  ])
})

test('runs whose plug-ins share a name but not a text are told apart', async () => {
  const { run, space } = bench()
  const runs = []
  for (const text of [plugin('// one'), plugin('// one').replaceAll('\n', '\r\n'), plugin('// two')]) {
    space.write('own.ts', text)
    runs.push((await run(level(1, { plugins: ['own.ts'] }), { seed: runs.length })).run)
  }
  runs.push((await run(level(1), { seed: 9 })).run)
  const { call } = startService(space)
  const against = (other) =>
    call('compare.get', { groups: [0, other].map((at) => ({ name: `${at}`, runs: [runs[at]] })) })
  const mark = [expect.stringMatching(/^#\w{8}$/)]
  expect(await against(1)).toMatchObject({ differences: [], warnings: [] })
  expect(await against(2)).toMatchObject({
    differences: [{ setting: 'plugins.own.ts', values: [mark, mark] }],
    warnings: [expect.stringContaining('different versions of own.ts')],
  })
  expect(await against(3)).toMatchObject({ differences: [{ values: [mark, ['not set']] }], warnings: [] })
})

test('a question that cannot be answered is refused, with its cause', async () => {
  const { many, compare, call, groupsOf, space } = arena()
  const [down, up, pareto] = [
    await many(1, level(1)),
    await many(1, level(1, objective('level', 'maximize'))),
    await many(1, tradeOff()),
  ]
  const refusals = [
    [{ a: [...down, ...down] }, {}, 'Run 1 is twice in "a"'],
    [{ a: down, b: down }, {}, 'Run 1 is in both "a" and "b"'],
    [{ a: [{ run: 9 }] }, {}, 'There is no run 9'],
    [{}, { groups: [...groupsOf({ a: down }), ...groupsOf({ a: up })] }, 'Two groups are named "a"'],
    [{ down }, { objective: 1 }, 'run 1 has 1 objective'],
    [{ pareto, down }, { objective: 1 }, 'Run 1 has no objective "far"'],
    [{ down, up }, {}, 'run 1 is to minimize "f", and run 2 to maximize "f"'],
    [{ down }, { on: 'hypervolume' }, 'run 1 is not of a Pareto problem'],
    [{ down }, { reference: [1] }, 'run 1 is not of a Pareto problem'],
    [{ pareto }, { reference: [1] }, 'needs one for each of near, far'],
  ]
  for (const [named, question, words] of refusals)
    await expect(compare(named, question)).rejects.toMatchObject({
      kind: 'input',
      message: expect.stringContaining(words),
    })
  await expect(
    call('compare.report', { groups: groupsOf({ down }), file: space.path('no/report.html') }),
  ).rejects.toMatchObject({ kind: 'input' })
})

test('a report draws only real numbers, whatever the results are', async () => {
  const { many, call, groupsOf, space } = arena()
  const file = space.path('report.html')
  const reportOn = async (values) => {
    const runs = await many(values.length, (index) => level(0, objective(values[index])))
    await call('compare.report', { groups: groupsOf({ runs }), file })
    return readFileSync(file, 'utf8')
  }
  for (const values of [
    ['0'],
    ['1.7e308', '-1.7e308'],
    ['1.79e308'],
    ['1', '1 + 1e-15'],
    ['5e-324', '1e300'],
    ['1 / 0', '2', '3'],
  ]) {
    const report = await reportOn(values)
    expect(report).toContain('Box plots of f')
    expect(report).not.toMatch(/NaN|Infinity|undefined|null/)
  }
  expect(await reportOn(['0.001', '0.01', '50'])).toContain('Best f so far (log scale)')
  expect(await reportOn(['0', '0', '5000'])).not.toContain('log scale')
})
