import { expect, test } from 'vitest'
import { example, isAlive, readJson } from '../support/files.ts'
import { digits, scoredBy } from '../support/projects.ts'
import { startService } from '../support/service.ts'

const endless = { stop: { generations: 1e9 } }

test('refuses unknown requests and bad input in words', async () => {
  const { call } = startService()
  await expect(call('constructor')).rejects.toThrow('Unknown request')
  await expect(call('run.get', { run: '1; DROP TABLE runs' })).rejects.toThrow('run: Expected a number')
  await expect(call('run.get', { run: 4 })).rejects.toMatchObject({
    kind: 'input',
    message: expect.stringContaining('no run 4'),
  })
  await expect(call('project.open', { file: '/nowhere.json' })).rejects.toThrow('no such file')
})

test('several runs go at once, and each pauses, steps, resumes and stops by itself', async () => {
  const { call, status, space, events } = startService()
  const file = space.project(digits(endless))
  const generations = async (run) => (await call('run.get', { run })).generations
  for (const seed of [1, 1]) await call('run.start', { file, seed })
  await expect.poll(async () => Math.min(await generations(1), await generations(2))).toBeGreaterThan(0)
  await expect(call('run.resume', { run: 1 })).rejects.toThrow('already running')

  await call('run.pause', { run: 1 })
  expect([await status(1), await status(2)]).toEqual(['paused', 'running'])
  await call('run.stop', { run: 2 })
  expect(await status(2)).toBe('stopped')
  const paused = await generations(1)
  await call('run.step', { run: 1 })
  expect([await generations(1), await status(1)]).toEqual([paused + 1, 'paused'])

  const budget = { generations: Math.max(paused, await generations(2)) + 10 }
  for (const run of [1, 2]) await call('run.resume', { run, budget })
  await expect.poll(async () => [await status(1), await status(2)]).toEqual(['finished', 'finished'])
  expect((await call('run.get', { run: 1 })).digest).toBe((await call('run.get', { run: 2 })).digest)
  await expect.poll(() => events).toContainEqual({ event: 'runs.changed' })
  expect(await call('runs.list', { offset: 1, limit: 1 })).toMatchObject({ total: 2, rows: [{ run: 1 }] })
})

test('closing pauses the runs, and leaves no evaluator behind', async () => {
  const { call, close, space } = startService()
  const file = space.project(scoredBy('echo $$ >> pids; exec sleep 600'))
  const { consent } = await call('run.start', { file }).catch((error) => error)
  await call('run.start', { file, workers: 2, agreed: consent.fingerprint })
  await expect.poll(() => space.lines('pids')).toHaveLength(2)
  await close()
  expect(space.lines('pids').filter(isAlive)).toEqual([])
  expect(await startService(space).call('run.get', { run: 1 })).toMatchObject({
    status: 'paused',
    failures: 0,
  })
})

test('a command runs only once agreed to, and again only while it and its files are unchanged', async () => {
  const { call, status, space } = startService()
  const described = (...more) =>
    scoredBy('', { evaluator: { command: ['sh', 'score.sh', ...more] }, stop: { generations: 0 } })
  space.write('score.sh', 'echo ran >> calls; echo 1')
  const file = space.project(described())
  const refusal = (name, input) =>
    call(name, input).then(
      () => ({}),
      (error) => error,
    )

  const { consent } = await refusal('run.start', { file })
  expect(consent).toMatchObject({
    command: ['sh', 'score.sh'],
    files: [{ name: 'score.sh', preview: 'echo ran >> calls; echo 1' }],
  })
  expect((await refusal('run.start', { file, agreed: 'yes' })).kind).toBe('consent')
  await call('project.open', { file })
  const draft = { file, source: JSON.stringify(described()) }
  await Promise.all([call('draft.samples', { ...draft, count: 1, seed: 1 }), call('draft.survey', draft)])
  expect((await refusal('draft.try', { ...draft, seed: 1 })).kind).toBe('consent')
  expect([space.lines('calls'), (await call('runs.list')).total]).toEqual([[], 0])

  await call('run.start', { file, agreed: consent.fingerprint })
  await call('run.start', { file })
  await expect.poll(async () => [await status(1), await status(2)]).toEqual(['finished', 'finished'])

  space.project(described('--other'))
  expect((await refusal('run.start', { file })).kind).toBe('consent')
  space.write('score.sh', 'echo 2')
  const changed = await refusal('run.step', { run: 1, agreed: consent.fingerprint })
  await call('run.step', { run: 1, agreed: changed.consent.fingerprint })
  expect((await call('run.log', { run: 1 })).rows.map(({ message }) => message).join()).toContain(
    "evaluator's files have changed",
  )
})

test('shipped examples are trusted, and opening one makes it recent', async () => {
  const { call, status } = startService()
  const file = example('garden-robot')
  await call('project.open', { file })
  const { run } = await call('run.start', { file, seed: 1, budget: { generations: 1 } })
  await expect.poll(() => status(run)).toBe('finished')
  expect(await call('run.get', { run })).toMatchObject({ failures: 0, generations: 1 })
  const source = JSON.stringify({
    ...readJson(file),
    evaluator: { kind: 'command', command: ['sh', '-c', 'echo 1'] },
  })
  await expect(call('run.start', { file, source })).rejects.toMatchObject({ kind: 'consent' })
  expect(await call('projects.recent')).toMatchObject([{ name: 'Garden robot', file, exists: true }])
})
