import { rm } from 'node:fs/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { Queue, Worker } from 'bullmq'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { connect } from '#evaluation/queue/connection.ts'
import {
  differenceOf,
  newToken,
  packOutcome,
  PREFIX,
  queueName,
  repliesKey,
  runOf,
} from '#evaluation/queue/protocol.ts'
import { RemoteEvaluator } from '#evaluation/queue/remoteEvaluator.ts'
import { Presence } from '#evaluation/queue/roster.ts'
import { fingerprintOf } from '#service/distribution/fingerprint.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { RunControl } from '#service/running/runControl.ts'
import { getFleet } from '#store/tables/fleets.ts'
import { isAlive } from '../support/files.ts'
import { fleet } from '../support/fleet.ts'
import { reals } from '../support/genes.ts'
import { ofSquares, squares } from '../support/plugins.ts'
import { oneNumber, scoredBy } from '../support/projects.ts'
import { spawnWorker } from '../support/redis.ts'
import { bench, lacks, workspace } from '../support/vitest.ts'

/**
 * A third of the designs fail. In a folder with a file "hold", a call notes its process and waits for the file
 * to go. The script does not spell its name, which would make it a part of the fingerprint.
 */
const holding = (rest) =>
  scoredBy(
    `if [ -e hol? ]; then echo $$ >> held; while [ -e hol? ]; do sleep 0.02; done; fi
     [ $((n % 3)) != 0 ] && echo $n`,
    { evaluator: { retries: 1 }, stop: { generations: 2 }, ...rest },
  )
const project = holding()
const DRAWING = '<svg xmlns="http://www.w3.org/2000/svg"/>'
function heldSpace() {
  const space = workspace()
  const file = space.write('hold', '')
  return Object.assign(space, { release: () => rm(file) })
}
const untilHeld = (space, count) => expect.poll(() => space.lines('held').length).toBe(count)
const historyOf = ({ status, digest, evaluations, failures }) => ({ status, digest, evaluations, failures })
let local
const localHistory = async () => (local ??= historyOf(await bench().run(project)))

describe.skipIf(lacks('redis-server'))('through Redis', () => {
  test('a run waits for a worker of its own project, and has the history of a local one', async () => {
    const [{ redis, join }, { run, database, space }] = [await fleet(), bench()]
    const noisy = holding({ noise: { trials: 2 }, stop: { generations: 1 }, preview: { kind: 'evaluator' } })
    noisy.evaluator.command[2] = `echo '${DRAWING}' > "$2"; ${noisy.evaluator.command[2]}`
    noisy.evaluator.command.push('{picture}')
    const stranger = await join({ ...noisy, representation: oneNumber(999) }, { name: 'stranger' })
    const running = run(noisy, { redis })
    await expect
      .poll(() => getFleet(database, 1)?.obstacle)
      .toMatch(/^Waiting for a worker .* Worker stranger has "Test", which differs in the representation\.$/)
    const workers = [await join(noisy, { name: 'a' }), await join(noisy, { name: 'b' })]
    const ran = await running
    expect(historyOf(ran)).toEqual(historyOf(await bench().run(noisy)))
    expect([ran.status, ran.failures > 0]).toEqual(['finished', true])
    const { saved } = ran
    expect(saved.loaded.preview(saved.history.individual(saved.leader())).data).toBe(DRAWING)
    expect([space.lines('calls'), stranger.space.lines('calls')]).toEqual([[], []])
    expect(workers.flatMap((worker) => worker.space.lines('calls'))).toHaveLength(ran.evaluations)
    for (const { name, evaluations } of getFleet(database, 1).workers)
      expect(evaluations).toBe({ a: workers[0], b: workers[1], stranger }[name].space.lines('calls').length)
  })

  test('the history is the same when a worker is killed in the middle of its jobs', async () => {
    const [{ server, redis, join }, { run, database }, space] = [await fleet(), bench(), heldSpace()]
    const victim = await spawnWorker(space, space.project(project), '--redis', server.url, '--workers', 2)
    onTestFinished(() => victim.stop('SIGKILL'))
    const running = run(project, { redis })
    await untilHeld(space, 2)
    await victim.stop('SIGKILL')
    await space.release()
    await join(project)
    expect(historyOf(await running)).toEqual(await localHistory())
    expect(getFleet(database, 1).sentAgain).toBe(2)
  })

  test('the history is the same when Redis restarts and has lost everything', async () => {
    const [{ server, redis, join }, { run, database }, space] = [await fleet(), bench(), heldSpace()]
    const { news } = await join(project, { space })
    const running = run(project, { redis })
    await untilHeld(space, 2)
    await server.stop()
    await expect.poll(() => getFleet(database, 1).obstacle).toMatch(/^Waiting for Redis/)
    await space.release()
    await server.start()
    const ran = await running
    expect(historyOf(ran)).toEqual(await localHistory())
    expect(getFleet(database, 1).sentAgain).toBeGreaterThan(0)
    expect(news).toContain('Redis is back.')
  })

  test('a worker that leaves finishes its jobs, or hands them back', async () => {
    const [{ redis, join }, { run }] = [await fleet(), bench()]
    const [patient, hasty] = await Promise.all(
      [1, 2].map(() => join(project, { space: heldSpace(), slots: 1 })),
    )
    const running = run(project, { redis })
    await Promise.all([untilHeld(patient.space, 1), untilHeld(hasty.space, 1)])
    patient.worker.finish()
    hasty.worker.handBack()
    await hasty.fault
    expect(hasty.space.lines('held').filter(isAlive)).toEqual([])
    await patient.space.release()
    await patient.fault
    expect([patient.space.lines('calls').length, hasty.worker.evaluations]).toEqual([1, 0])
    await join(project)
    expect(historyOf(await running)).toEqual(await localHistory())
  })

  test.each(['pause', 'stop'])('after a %s, a run goes on here with the same history', async (wish) => {
    const [{ redis, join }, { run, resume }, space] = [await fleet(), bench(), heldSpace()]
    await join(project, { space })
    const control = new RunControl()
    const running = run(project, { redis, control })
    await untilHeld(space, 2)
    control.request(wish)
    if (wish === 'pause') await space.release()
    expect((await running).status).toBe(wish === 'pause' ? 'paused' : 'stopped')
    await expect.poll(() => space.lines('held').filter(isAlive)).toEqual([])
    expect(historyOf(await resume(1))).toEqual(await localHistory())
  })

  test("a worker's script gets the same values and random numbers, from the plug-in that the run kept", async () => {
    const [{ redis, join }, { run, resume, space }] = [await fleet(), bench()]
    const [same, edited] = [workspace(), workspace()]
    const source = 'export default ({ values, random }) => values.x[0] + values.y + random.normal()'
    const squared = ofSquares({
      representation: { kind: 'genes', genes: [reals(2), { name: 'y', type: 'square' }] },
      evaluator: { kind: 'script', source },
      search: { algorithm: 'plus', mu: 4, lambda: 4 },
      noise: { trials: 2 },
      objectives: [{ name: 'score', goal: 'maximize' }],
      stop: { generations: 2 },
    })
    for (const each of [space, same]) each.write('own.ts', squares(space))
    const whole = await run(squared, { workers: 1 })
    const { worker } = await join(squared, { space: same, slots: 1 })
    const begun = await run(squared, { redis, steps: 1 })
    for (const each of [space, edited]) each.write('own.ts', squares(space, 21))
    const ran = await resume(begun.run, { redis })
    expect(historyOf(ran)).toEqual(historyOf(whole))
    expect([ran.failures, worker.evaluations]).toEqual([0, ran.evaluations])
    const other = fingerprintOf(LoadedProject.read(edited.project(squared)))
    expect(differenceOf(fingerprintOf(ran.saved.loaded), other)).toBe('the plug-in own.ts')
  })

  test('a design that brings down every worker fails, and those that went down with it do not', async () => {
    const [{ redis: address }, space] = [await fleet(), workspace()]
    const loaded = LoadedProject.read(space.project(scoredBy('echo $n', { max: 9 })))
    const [plan, fingerprint, redis] = [loaded.requirePlan(), fingerprintOf(loaded), connect(address)]
    const bytes = [1, 2].map((number) => Buffer.from([number]))
    const [deadly, innocent] = bytes.map((one) => one.toString('base64'))
    // It is on no roster, so whatever it takes and leaves unanswered is lost with it.
    const [taken, ending] = [[], Promise.withResolvers()]
    const take = async ({ data: { genome, ticket } }) => {
      taken.push(genome)
      if (genome === deadly || taken.filter((one) => one === innocent).length < 4) return ending.promise
      const outcome = packOutcome({ measures: { score: 2 }, output: '', errorOutput: '' })
      const reply = { kind: 'scored', ticket, worker: newToken(), name: 'last', outcome }
      await redis.xadd(repliesKey(runOf(ticket)), '*', 'reply', JSON.stringify(reply))
    }
    const options = { connection: redis, prefix: PREFIX, name: newToken(), concurrency: 20 }
    const worker = new Worker(queueName(fingerprint.whole), take, options).on('error', () => {})
    await worker.waitUntilReady()
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] })
    const evaluator = await RemoteEvaluator.open({
      ...{ address, plan, retries: 0, card: { name: 'run', project: 'Test', fingerprint } },
      ...{ isDraining: () => false, onFleet() {}, onNews() {} },
    })
    onTestFinished(async () => {
      evaluator.close()
      vi.useRealTimers()
      ending.resolve()
      await worker.close(true)
      redis.disconnect()
    })
    const evaluate = (one) =>
      evaluator.evaluate({ genome: plan.representation.decode(one) }, 0, new AbortController().signal)
    let outcomes
    void Promise.all(bytes.map(evaluate)).then((all) => (outcomes = all))
    while (!outcomes) {
      vi.advanceTimersByTime(1000)
      await sleep(15)
    }
    const failure = 'Its worker vanished 5 times while scoring it.'
    expect(outcomes).toMatchObject([{ failure }, { measures: { score: 2 } }])
    expect(await evaluate(bytes[0])).toMatchObject({ failure })
    expect(taken.filter((one) => one === deadly)).toHaveLength(5)
    expect(taken.slice(-3)).toEqual([deadly, deadly, innocent])
  })

  test('an asynchronous search fills the slots of a worker that joins', async () => {
    const [{ redis, join }, { run }, space] = [await fleet(), bench(), heldSpace()]
    const endless = holding({
      search: { algorithm: 'asynchronous', population: 4 },
      stop: { evaluations: 1e6 },
    })
    const first = await join(endless, { slots: 1 })
    const control = new RunControl()
    const running = run(endless, { redis, control })
    await expect.poll(() => first.space.lines('calls').length).toBeGreaterThan(12)
    // More slots than the population has members, and all of them straggle while the first worker goes on.
    await join(endless, { space, slots: 6 })
    await untilHeld(space, 6)
    const before = first.space.lines('calls').length
    await expect.poll(() => first.space.lines('calls').length).toBeGreaterThan(before + 5)
    control.request('pause')
    await space.release()
    const ran = await running
    const scored = ran.records().filter(({ failure }) => !failure)
    expect(scored.map(({ fitness }) => fitness)).toEqual(scored.map(({ text }) => [Number(text)]))
    const stragglers = space
      .lines('calls')
      .slice(0, 6)
      .map(Number)
      .filter((number) => number % 3 !== 0)
    expect(scored.map(({ text }) => Number(text))).toEqual(expect.arrayContaining(stragglers))
    expect([ran.status, stragglers.length > 0]).toEqual(['paused', true])
  })

  test('a worker whose evaluator is edited leaves, and scores nothing with it', async () => {
    const [{ redis, join }, { run, space }, edited] = [await fleet(), bench(), workspace()]
    const byFile = scoredBy('', {
      evaluator: { command: ['sh', 'score.sh', '{file}'] },
      stop: { generations: 1 },
    })
    const sound = workspace()
    for (const each of [space, edited, sound]) each.write('score.sh', 'cat "$1"\n')
    const { fault } = await join(byFile, { space: edited })
    edited.write('score.sh', 'echo 1234567\n')
    const running = run(byFile, { redis })
    expect(await fault).toBe('The worker has left, because the file score.sh changed after it started.')
    await join(byFile, { space: sound })
    expect(historyOf(await running)).toEqual(historyOf(await run(byFile)))
  })

  test('a worker evaluates only a well-formed job that holds a genome of its own project', async () => {
    const { redis: address, join } = await fleet()
    const { space, news } = await join(scoredBy('echo $n', { max: 9 }), { slots: 1 })
    const fingerprint = fingerprintOf(LoadedProject.read(space.path('test.cultivar.json')))
    const [redis, token] = [connect(address), newToken()]
    const presence = new Presence(address, redis, 'runs', token)
    onTestFinished(() => presence.leave().then(() => redis.disconnect()))
    await presence.sign({ name: 'by hand', project: 'Test', fingerprint })
    const queue = new Queue(queueName(fingerprint.whole), { connection: redis, prefix: PREFIX })
    const genome = (number) => Buffer.from([number]).toString('base64')
    const changes = [
      { command: ['true'] },
      { text: '3' },
      { fingerprint: '0'.repeat(32) },
      { genome: genome(10) },
      {},
    ]
    for (const [at, change] of changes.entries())
      await queue.add('evaluate', {
        ticket: `${token}-${at}`,
        fingerprint: fingerprint.whole,
        genome: genome(7),
        ...change,
      })
    await expect.poll(() => redis.xlen(repliesKey(token))).toBe(3)
    expect(space.lines('calls')).toEqual(['7'])
    expect(news.filter((line) => line.startsWith('Refused'))).toEqual([
      'Refused a job that is malformed.',
      'Refused a job that is malformed.',
      'Refused a job: it is meant for a different project.',
      'Refused a job: its genome does not fit the project.',
    ])
  })
})
