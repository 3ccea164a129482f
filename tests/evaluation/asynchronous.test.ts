import { existsSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { founderShares } from '#analysis/founders.ts'
import { pacerFor } from '#service/pacer.ts'
import { RunControl } from '#service/running/runControl.ts'
import { verifyRun } from '#store/upkeep/verify.ts'
import { evolve, problemsOf } from '../support/engine.ts'
import { isAlive } from '../support/files.ts'
import { genes, reals } from '../support/genes.ts'
import { scoredBy } from '../support/projects.ts'
import { bench } from '../support/vitest.ts'

const search = { algorithm: 'asynchronous', population: 4 }
/** The first call after the founders' does not end until there is a file "go", which the `until`th call makes. */
const straggling = (until, rest) =>
  scoredBy(
    `count=$(wc -l < calls)
     if [ $count -ge ${until} ]; then touch go; fi
     if [ $count -gt 4 ] && mkdir slow 2>/dev/null; then echo $n $$ > straggler; until [ -e go ]; do sleep 0.02; done; fi
     echo $n`,
    { search, ...rest },
  )

test('others go on while one evaluation straggles, and its result counts when it comes', async () => {
  const { run, space, database } = bench()
  const ran = await run(straggling(30, { stop: { evaluations: 40 } }))
  const records = ran.records()
  expect([ran.reason, ran.evaluations, space.lines('calls').length]).toEqual(['evaluations', 40, 40])
  expect(ran.evaluations + ran.cacheHits).toBe(ran.individuals)
  const straggler = records.find(({ text }) => text.trim() === space.lines('straggler')[0].split(' ')[0])
  expect(straggler.id).toBeGreaterThan(27)
  for (const { id, text, fitness, parents } of records)
    expect([fitness, parents.every((parent) => parent < id)]).toEqual([[Number(text)], true])
  expect(ran.bestFitness).toEqual([Math.max(...space.lines('calls').map(Number))])
  await verifyRun(database, ran, pacerFor())
  const { points } = await founderShares(
    ran.saved.history,
    ran.saved.plan.ranking,
    ran.generations,
    pacerFor(),
  )
  expect(points.at(-1).shares.reduce((a, b) => a + b)).toBeCloseTo(1)
})

test.each(['pause', 'stop'])(
  'a %s deals with the evaluation under way, and the run goes on afterwards',
  async (wish) => {
    const { run, resume, space } = bench()
    const control = new RunControl()
    const running = run(straggling(1e6, { stop: { evaluations: 1e6 } }), { control })
    await vi.waitUntil(() => existsSync(space.path('straggler')) && space.lines('calls').length > 8, 20_000)
    control.request(wish)
    if (wish === 'pause') space.write('go', '')
    const ended = await running
    const [number, pid] = space.lines('straggler')[0].split(' ')
    expect([
      ended.records().some(({ text }) => text.trim() === number),
      ended.failures,
      isAlive(pid),
    ]).toEqual([wish === 'pause', 0, false])
    const evaluations = ended.evaluations + 5
    expect(await resume(ended.run, { budget: { evaluations } })).toMatchObject({
      status: 'finished',
      evaluations,
    })
  },
)

test('failures are logged against their own individuals, and a small space is exhausted', async () => {
  const { run, space, database } = bench()
  const ran = await run(scoredBy('[ $n != 3 ] && echo $n', { max: 7, search, evaluator: { retries: 0 } }))
  expect(ran).toMatchObject({ reason: 'exhausted', bestFitness: [7] })
  expect(space.lines('calls').length).toBeLessThanOrEqual(7 + 3)
  const blamed = database.all(`SELECT individual FROM log WHERE level = 'error'`)
  expect(new Set(blamed.map(({ individual }) => ran.records()[individual - 1].text))).toEqual(
    new Set(['3\n']),
  )
})

test('with formulas it is plain steady state, and what needs a fixed order is refused', () => {
  const project = (rest) => genes([reals(2)], 'sum(x)', { search, stop: { generations: 300 }, ...rest })
  const { best, generations } = evolve(project())
  expect([best.fitness[0] < 0.05, generations[9].born.length, generations[9].population.length]).toEqual([
    true,
    1,
    4,
  ])
  expect(problemsOf(project({ noise: { trials: 2 } }))).toEqual([expect.stringContaining('error noise')])
  expect(problemsOf(project({ search: { ...search, islands: { count: 2 } } }))).toEqual([
    expect.stringContaining('search.islands'),
  ])
})
