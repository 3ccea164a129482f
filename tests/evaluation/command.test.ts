import { existsSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { RunControl } from '#service/running/runControl.ts'
import { readLog } from '#store/tables/log.ts'
import { isAlive } from '../support/files.ts'
import { oneNumber, scoredBy } from '../support/projects.ts'
import { bench, lacks } from '../support/vitest.ts'

const once = { generations: 0 }

test('workers run at once, each in an empty folder that is removed afterwards', async () => {
  const { run, space } = bench()
  // Nobody may answer until three have started, which one worker alone could never do.
  const script = `dirname "$1" >> folders; test "$(ls "$(dirname "$1")")" = candidate.txt || exit 1; touch "$1.left"
    while [ $(wc -l < calls) -lt 3 ]; do sleep 0.01; done; echo $n`
  const result = await run(scoredBy(script, { evaluator: { timeout: 60, retries: 0 }, stop: once }), {
    workers: 3,
  })
  expect([result.evaluations, result.failures]).toEqual([6, 0])
  const folders = [...new Set(space.lines('folders'))]
  expect(folders).toHaveLength(3)
  expect(existsSync(path.dirname(folders[0]))).toBe(false)
})

test('no shell sees the arguments or the text, which comes on standard input if no file is named', async () => {
  const { run, space } = bench()
  const script =
    'console.log(process.argv[1] === "$(touch hacked) *" && fs.readFileSync(0, "utf8") === "`touch hacked`" ? 1 : 0)'
  const representation = { ...oneNumber(0), macros: { value: { text: '`touch hacked`' } } }
  const result = await run(
    scoredBy('', {
      representation,
      evaluator: { command: ['{node}', '-e', script, '$(touch hacked) *'] },
      stop: once,
    }),
  )
  expect(result.bestFitness).toEqual([1])
  expect(existsSync(space.path('hacked'))).toBe(false)
})

test.skipIf(lacks('ps'))(
  'a hanging evaluator and all its children end at the timeout, and the run goes on',
  async () => {
    const { run, space } = bench()
    // `timeout` puts its child in a process group of its own.
    const script = `if mkdir hung; then sleep 600 & echo $! >> pids; (timeout 600 sh -c 'echo $$ >> pids; exec sleep 600' &); echo $$ >> pids; wait; fi; echo $n`
    const result = await run(
      scoredBy(script, { evaluator: { timeout: 2, retries: 0 }, stop: { generations: 2 } }),
    )
    expect([result.status, result.generations, result.failures]).toEqual(['finished', 2, 1])
    expect(result.records().find(({ failure }) => failure)).toMatchObject({
      fitness: [null],
      failure: expect.stringContaining('timeout of 2 s'),
    })
    expect(space.lines('pids')).toHaveLength(3)
    await expect.poll(() => space.lines('pids').filter(isAlive)).toEqual([])
  },
)

test('what an evaluator leaves running is ended, and is not waited for', async () => {
  const { run, space } = bench()
  expect((await run(scoredBy('sleep 600 & echo $! >> pids; echo $n', { stop: once }))).failures).toBe(0)
  await expect.poll(() => space.lines('pids').filter(isAlive)).toEqual([])
})

test('a call that fails once is retried, counted, and logged with its error output', async () => {
  const { run, space, database } = bench()
  const result = await run(
    scoredBy('if mkdir flaked 2>/dev/null; then echo licence busy >&2; exit 3; fi; echo $n', { stop: once }),
  )
  expect([result.failures, result.evaluations, space.lines('calls').length]).toEqual([0, 7, 7])
  expect(readLog(database, result.run, 0, 10).rows).toContainEqual(
    expect.objectContaining({
      level: 'warning',
      message: 'The command exited with code 3. Trying again.',
      details: 'licence busy\n',
    }),
  )
})

test('a failure is not cached as a score', async () => {
  const { run } = bench()
  const script = 'if [ $n = 3 ] && mkdir flaked; then echo 999; exit 1; fi; echo $n'
  const result = await run(scoredBy(script, { max: 3, evaluator: { retries: 0 }, stop: { generations: 20 } }))
  expect([result.failures, result.evaluations, result.bestFitness]).toEqual([1, 5, [3]])
})

test('when every evaluation fails the run stops early with the first error, and resumes once mended', async () => {
  const { run, resume, space } = bench()
  const failed = await run(
    scoredBy('test -e mended || { echo no simulator >&2; exit 1; }; echo $n', { stop: { generations: 8 } }),
  )
  expect([failed.status, failed.reason, failed.bestFitness]).toEqual(['failed', 'failures', null])
  expect(failed.generations).toBeLessThan(5)
  expect(failed.error).toBe('Individual 1: The command exited with code 1.\nno simulator')
  space.write('mended', '')
  expect(await resume(failed.run)).toMatchObject({ status: 'finished', generations: 8, error: null })
})

test.each([true, false])(
  '8 designs cost 8 calls, and the run ends saying why (removeClones %s)',
  async (removeClones) => {
    const { run, space } = bench()
    const result = await run(
      scoredBy('echo $n', {
        max: 7,
        search: { mu: 50, lambda: 50, removeClones },
        stop: { evaluations: 1000 },
      }),
    )
    expect(space.lines('calls').sort().join('')).toBe('01234567')
    expect(result).toMatchObject({
      evaluations: 8,
      cacheHits: result.individuals - 8,
      reason: 'exhausted',
      bestFitness: [7],
    })
  },
)

test('rules are checked before the evaluator is paid for, unless they use its measures', async () => {
  const { run, space } = bench()
  const rules = ['number(text) <= 600', 'heat <= 1000']
  const objectives = [{ name: 'f', goal: 'maximize', formula: 'score + size' }]
  const result = await run(
    scoredBy('echo "{\\"score\\": $n, \\"heat\\": $((2 * n))}"; echo note >&2', {
      max: 1000,
      rules,
      objectives,
      stop: { generations: 40 },
    }),
  )
  expect(Math.max(...space.lines('calls').map(Number))).toSatisfy((most) => most > 500 && most <= 600)
  expect(result.records()[result.leader - 1]).toMatchObject({
    fitness: [501],
    measures: { score: 500, heat: 1000 },
    errorOutput: 'note\n',
  })
  expect(new Set(result.records().flatMap(({ brokenRules }) => brokenRules))).toEqual(new Set(rules))
})

test('the history does not depend on the workers, or on the order in which scores arrive', async () => {
  const { run } = bench()
  const described = scoredBy('sleep 0.0$(($$ % 4)); [ $((n % 7)) = 0 ] && exit 1; echo $((n % 50))', {
    max: 200,
    stop: { generations: 8 },
  })
  const [one, eight] = [await run(described, { workers: 1 }), await run(described, { workers: 8 })]
  expect(one.failures).toBeGreaterThan(0)
  expect(eight.records()).toEqual(one.records())
  expect([eight.digest, eight.evaluations, eight.cacheHits]).toEqual([
    one.digest,
    one.evaluations,
    one.cacheHits,
  ])
})

test.each(['pause', 'suspend'])(
  'a %s in mid-generation repeats no finished evaluation, and changes nothing',
  async (wish) => {
    const { run, resume, space } = bench()
    const script =
      'if [ $(wc -l < calls) = 9 ]; then echo $$ > pid; while [ ! -e go ]; do sleep 0.01; done; fi; echo $n'
    const control = new RunControl()
    const running = run(scoredBy(script, { stop: { evaluations: 30 } }), { workers: 1, control })
    await expect.poll(() => space.lines('pid')).toHaveLength(1)
    control.request(wish)
    if (wish === 'pause') space.write('go', '')
    const finished = wish === 'pause' ? 3 : 2
    expect(await running).toMatchObject({
      status: 'paused',
      generations: 0,
      evaluations: 6,
      pendingEvaluations: finished,
    })
    expect(isAlive(space.lines('pid')[0])).toBe(false)

    const resumed = await resume(1)
    expect(space.lines('calls')).toHaveLength(resumed.evaluations + 3 - finished)
    const whole = await run(scoredBy('echo $n', { stop: { evaluations: 30 } }))
    expect([resumed.digest, resumed.evaluations, resumed.cacheHits]).toEqual([
      whole.digest,
      whole.evaluations,
      whole.cacheHits,
    ])
  },
)

test('a rule does not hide an evaluator that never works, and nor does resuming with no budget left', async () => {
  const { run, resume } = bench()
  const failed = await run(scoredBy('exit 3', { rules: ['number(text) < 500000'], stop: { generations: 1 } }))
  expect(failed).toMatchObject({ status: 'failed', error: expect.stringContaining('code 3') })
  expect(await resume(failed.run)).toMatchObject({ status: 'failed', error: failed.error })
})

test('cache hits do not hide an evaluator that breaks', async () => {
  const { run, resume, space } = bench()
  const search = {
    algorithm: 'generational',
    population: 20,
    operators: { 'alter-parameter': 1 },
    strength: 1,
  }
  await run(
    scoredBy('test -e broken && exit 1; echo $n', {
      max: 500,
      evaluator: { retries: 0 },
      search,
      stop: { generations: 12 },
    }),
  )
  space.write('broken', '')
  expect(await resume(1, { budget: { generations: 60 } })).toMatchObject({
    status: 'failed',
    reason: 'failures',
  })
})

test('a design that always fails is tried in three generations, and does not fail the run', async () => {
  const { run } = bench()
  const result = await run(
    scoredBy('[ $n = 3 ] && exit 1; echo $n', {
      max: 7,
      evaluator: { retries: 0 },
      search: { mu: 50 },
      stop: { evaluations: 500 },
    }),
  )
  expect(result).toMatchObject({
    status: 'finished',
    reason: 'exhausted',
    evaluations: 7 + 3,
    bestFitness: [7],
  })
})

test('noisy trials each get a seed, are averaged, and repeat exactly', async () => {
  const { run, space } = bench()
  const described = scoredBy('echo $CULTIVAR_SEED >> seeds; echo $((CULTIVAR_SEED % 100))', {
    noise: { trials: 3 },
    search: { mu: 1 },
    stop: once,
  })
  const result = await run(described)
  const seeds = space.lines('seeds').map(Number)
  expect([new Set(seeds).size, result.evaluations]).toEqual([3, 3])
  expect(result.bestFitness[0]).toBeCloseTo(seeds.reduce((total, seed) => total + (seed % 100), 0) / 3, 10)
  expect((await run(described, { workers: 1 })).digest).toBe(result.digest)
})

test.each(['plain', 'ugp3'])(
  'a %s call that ended while Cultivar was held up is not late',
  async (protocol) => {
    const { run, space } = bench()
    const [started, go] = [space.path('started'), space.path('go')]
    space.write(
      'own/score.sh',
      `echo >"${started}" x; until test -e "${go}"; do sleep 0.01; done; echo 1 | tee fitness.out`,
    )
    const evaluator = { protocol, command: ['sh', 'score.sh'], folder: 'own', timeout: 3, retries: 0 }
    const running = run(scoredBy('', { evaluator, search: { mu: 1 }, stop: once }))
    await expect.poll(() => space.lines('started')).toHaveLength(1)
    space.write('go', '')
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3100)
    expect(await running).toMatchObject({ failures: 0, bestFitness: [1] })
  },
)
