import { chmodSync, rmSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { digits, scoredBy } from '../support/projects.ts'
import { startService } from '../support/service.ts'
import { bench, workspace } from '../support/vitest.ts'

const poll = (look) => expect.poll(() => look(), { timeout: 15_000, interval: 20 })
/** Longer than a queue takes to look at the database. */
const aWhile = () => sleep(400)

/** Its evaluations wait for as long as the file `gate` is there. */
function gated(space) {
  space.write('gate', '')
  space.write('score.sh', 'while [ -e gate ]; do sleep 0.02; done; cat "$1"')
  const evaluator = { command: ['sh', 'score.sh', '{file}'] }
  return space.project(scoredBy('', { evaluator, search: { mu: 2, lambda: 2 }, stop: { generations: 1 } }))
}
const openGate = (space) => rmSync(space.path('gate'))

function start(space) {
  const service = startService(space)
  const agreeing = (name, input) =>
    service.call(name, input).catch((error) => {
      if (!error.consent) throw error
      return service.call(name, { ...input, agreed: error.consent.fingerprint })
    })
  const get = (experiment = 1) => service.call('experiment.get', { experiment })
  const statuses = async (experiment) => (await get(experiment)).groups.flatMap((group) => group.statuses)
  const finished = (experiment) => poll(async () => (await get(experiment)).status).toBe('finished')
  return { ...service, agreeing, get, statuses, finished }
}

function sql(space, text) {
  const database = new Sqlite(space.database)
  const statement = database.prepare(text)
  const rows = statement.reader ? statement.all() : statement.run()
  database.close()
  return rows
}

test('an experiment of unsaved text runs seed by seed, and each run equals a plain run of its own text', async () => {
  const { space, call, get, finished } = start()
  await call('experiment.create', {
    file: space.path('unsaved.cultivar.json'),
    source: JSON.stringify(digits()),
    factors: [{ path: 'search.mu', values: [3, 9] }],
    seeds: 2,
    firstSeed: 7,
    budget: { generations: 5 },
  })
  await finished()
  expect(await get()).toMatchObject({
    ...{ name: 'Test: mu', total: 4, ended: 4, share: 1 },
    groups: [
      { name: 'mu 3', runs: [1, 3], ended: [1, 3] },
      { name: 'mu 9', runs: [2, 4], ended: [2, 4] },
    ],
  })
  const rows = sql(space, 'SELECT seed, digest, source FROM runs JOIN run_projects ON run = id ORDER BY id')
  expect(rows.map(({ seed }) => seed)).toEqual([7, 7, 8, 8])
  expect(new Set(rows.map(({ digest }) => digest)).size).toBe(4)
  const plain = bench()
  for (const { seed, digest, source } of rows)
    expect((await plain.run(plain.space.project(source), { seed })).digest).toBe(digest)
})

test('one bad variant, or a lack of consent, records nothing', async () => {
  const { space, call } = start()
  const file = gated(space)
  const factors = [{ path: 'search.mu', values: [3, 0] }]
  await expect(call('experiment.create', { file, factors })).rejects.toThrow(/Variant "mu 0"/)
  await expect(call('experiment.create', { file })).rejects.toMatchObject({ kind: 'consent' })
  expect((await call('runs.list')).total + (await call('experiments.list')).total).toBe(0)
})

test('a failed run does not stop the others, and is not fit to compare', async () => {
  const { space, agreeing, get, finished } = start()
  const script = '[ $(basename "$1") = good ] && echo $n'
  const file = space.project(scoredBy(script, { evaluator: { retries: 0 }, stop: { generations: 0 } }))
  const factors = [{ path: 'evaluator.fileName', values: ['bad', 'good'] }]
  await agreeing('experiment.create', { file, factors, seeds: 1, workers: 1 })
  await finished()
  expect(await get()).toMatchObject({ ended: 2, failed: 1, groups: [{ ended: [] }, { ended: [2] }] })
})

test('a program that vanishes costs one run, and then the experiment pauses', async () => {
  const { space, agreeing, get } = start()
  chmodSync(space.write('once.sh', '#!/bin/sh\nrm "$0"; exit 1'), 0o755)
  const evaluator = { command: ['./once.sh', '{file}'], retries: 0 }
  const file = space.project(scoredBy('', { evaluator, stop: { generations: 0 } }))
  await agreeing('experiment.create', { file, seeds: 3, workers: 1 })
  await poll(get).toMatchObject({
    status: 'paused',
    failed: 1,
    waiting: 2,
    error: expect.stringContaining('once.sh'),
  })
})

test('experiments share the workers, and a lone run with an evaluator gets them all', async () => {
  const { space, agreeing, statuses, finished } = start()
  space.write('gate', '')
  const script = 'while [ -e gate ]; do sleep 0.02; done; echo $n'
  const file = space.project(scoredBy(script, { stop: { generations: 0 } }))
  for (const seeds of [1, 2]) await agreeing('experiment.create', { file, seeds, workers: 3 })
  await poll(() => space.lines('calls').length).toBe(3)
  await aWhile()
  expect(space.lines('calls')).toHaveLength(3)
  expect([await statuses(1), await statuses(2)]).toEqual([['running'], ['queued', 'queued']])
  openGate(space)
  await finished(2)
})

test('runs that are paused, stopped or deleted by hand stay so through a pause and a restart', async () => {
  const space = workspace()
  const first = start(space)
  await first.agreeing('experiment.create', { file: gated(space), seeds: 6, workers: 2 })
  await poll(first.statuses).toEqual(['running', 'running', 'queued', 'queued', 'queued', 'queued'])
  await first.call('run.stop', { run: 3 })
  await first.call('run.pause', { run: 4 })
  sql(space, `UPDATE runs SET deleted_at = '2030-01-01' WHERE id = 5`)
  // The application quits while run 1 is still waiting for its evaluation.
  await Promise.all([first.call('run.pause', { run: 1 }), first.close()])

  const second = start(space)
  await poll(second.statuses).toEqual(['paused', 'running', 'stopped', 'paused', 'running'])
  const pausing = second.call('experiment.pause', { experiment: 1 })
  openGate(space)
  await pausing
  await aWhile()
  expect(await second.statuses()).toEqual(['paused', 'paused', 'stopped', 'paused', 'paused'])
  await second.call('experiment.resume', { experiment: 1 })
  await poll(second.get).toMatchObject({
    status: 'paused',
    waiting: 0,
    total: 5,
    groups: [{ ended: [2, 6] }],
  })
  expect(sql(space, 'SELECT status FROM runs WHERE id = 5')).toEqual([{ status: 'queued' }])
})

test('after a restart, a changed evaluator pauses the experiment until the user agrees', async () => {
  const space = workspace()
  const first = start(space)
  await first.agreeing('experiment.create', { file: gated(space), seeds: 2, workers: 1 })
  await first.close()
  space.write('score.sh', 'echo changed >> calls; echo 1')
  const second = start(space)
  await poll(second.get).toMatchObject({ status: 'paused', error: expect.stringMatching(/agreed to/) })
  await expect(second.call('experiment.resume', { experiment: 1 })).rejects.toMatchObject({ kind: 'consent' })
  expect(space.lines('calls')).toEqual([])
  await second.agreeing('experiment.resume', { experiment: 1 })
  await poll(second.get).toMatchObject({ status: 'finished', error: null, groups: [{ ended: [1, 2] }] })
})

test('an evaluator that is edited between runs is warned of', async () => {
  const { space, agreeing, get, statuses, finished } = start()
  await agreeing('experiment.create', { file: gated(space), seeds: 2, workers: 1 })
  await poll(statuses).toEqual(['running', 'queued'])
  expect((await get()).warning).toBeNull()
  space.write('score.sh', 'echo 1')
  openGate(space)
  await finished()
  expect((await get()).warning).toMatch(/changed during the experiment/)
})

test('deleting from another window keeps the runs that have begun, and pauses them', async () => {
  const space = workspace()
  const [first, second] = [start(space), start(space)]
  await first.agreeing('experiment.create', { file: gated(space), seeds: 3, workers: 1 })
  await aWhile()
  expect(await second.statuses()).toEqual(['running', 'queued', 'queued'])
  await expect(second.call('experiment.resume', { experiment: 1 })).rejects.toThrow(/already running/)
  await second.call('experiment.delete', { experiment: 1 })
  await aWhile()
  openGate(space)
  await poll(() => second.call('runs.list')).toMatchObject({ total: 1, rows: [{ run: 1, status: 'paused' }] })
  await expect(first.get()).rejects.toThrow(/no experiment 1/)
})

test('an experiment is under way as one thing, beside a run of its own', async () => {
  const { space, call, agreeing, statuses, finished } = start()
  const file = gated(space)
  await agreeing('experiment.create', { file, seeds: 2 })
  const { run } = await agreeing('run.start', { file })
  await poll(statuses).toContain('running')
  expect(await call('work.underWay')).toEqual({ runs: [run], experiments: [1] })
  openGate(space)
  await finished()
  await poll(() => call('work.underWay')).toEqual({ runs: [], experiments: [] })
})
