import { expect, test } from 'vitest'
import { genes, reals } from '../support/genes.ts'
import { families, inspect } from '../support/inspection.ts'
import { digits, scoredBy } from '../support/projects.ts'
import { startService } from '../support/service.ts'

const numbersIn = async (call, query) => (await call('runs.list', query)).rows.map(({ run }) => run)

test('runs are found by their words, tags and experiments, and sorted by any column', async () => {
  const { call, runs } = await inspect(digits(), { steps: 9 })
  await runs.run(digits(), { steps: 0 })
  await runs.run(digits(), { budget: { generations: 1 } })
  runs.database.run(`INSERT INTO experiments (name, created_at, factors) VALUES ('Pressure', '', '[]')`)
  runs.database.run(
    `INSERT INTO experiment_runs (run, experiment, variant, position) VALUES (2, 1, 'size large', 0)`,
  )
  await call('runs.label', { runs: [1], name: ' Étude 10 ', note: '50% of it_', tag: ['old', 'paper'] })
  await call('runs.label', { runs: [3], name: 'Étude 9' })
  await call('runs.label', { runs: [1, 3], tag: ['paper'], untag: ['old'] })

  const searches = {
    'éTUDE paper': [3, 1],
    '%': [1],
    _: [1],
    '#2': [2],
    3: [3],
    finished: [3],
    'pressure large': [2],
    old: [],
  }
  for (const [search, found] of Object.entries(searches))
    expect([search, await numbersIn(call, { search })]).toEqual([search, found])
  expect(await call('runs.list', { tag: 'paper', limit: 1 })).toMatchObject({
    total: 2,
    unfiltered: 3,
    tags: ['paper'],
  })
  expect(await numbersIn(call, { sort: 'name', descending: false })).toEqual([3, 1, 2])
  expect(await numbersIn(call, { sort: 'best', descending: false })).toEqual([1, 3, 2])
  expect(await numbersIn(call, { sort: 'best' })).toEqual([3, 1, 2])
  expect(await numbersIn(call, { sort: 'bytes' })).toEqual([1, 3, 2])

  await expect(call('runs.label', { runs: [1], name: ' ' })).rejects.toThrow('cannot be empty')
  await expect(call('runs.label', { runs: [1, 9], name: 'Lost' })).rejects.toThrow('no run 9')
  expect(await call('run.get', { run: 1 })).toMatchObject({
    name: 'Étude 10',
    note: '50% of it_',
    tags: ['paper'],
  })
})

test('a deleted run is out of reach until restored, and goes for good after 30 days', async () => {
  const { call, ask, runs, space, close } = await inspect(families.genes, { steps: 3 })
  const before = await ask('individual.get', { id: 1 })
  await ask('run.fork')
  await ask('run.fork')
  await expect(call('runs.purge', { runs: [1] })).rejects.toThrow('not among the recently deleted')
  await call('runs.delete', { runs: [1] })
  expect([await numbersIn(call, {}), await numbersIn(call, { deleted: true })]).toEqual([[3, 2], [1]])
  for (const name of ['run.get', 'run.resume', 'run.fork', 'run.again'])
    await expect(ask(name)).rejects.toThrow('cultivar restore 1')
  await call('runs.restore', { runs: [1] })
  expect(await ask('individual.get', { id: 1 })).toEqual(before)

  await call('runs.delete', { runs: [1, 2] })
  await close()
  for (const [run, days] of [
    [1, 30.1],
    [2, 29.9],
  ])
    runs.database.run(
      'UPDATE runs SET deleted_at = ? WHERE id = ?',
      new Date(Date.now() - days * 864e5).toISOString(),
      run,
    )
  const later = startService(space)
  await expect.poll(() => runs.database.all('SELECT id FROM runs')).toEqual([{ id: 2 }, { id: 3 }])
  expect(await numbersIn(later.call, { deleted: true })).toEqual([2])
  expect((await later.call('run.get', { run: 3 })).fork).toEqual({ run: null, generation: 2 })
  expect(await later.call('individual.get', { run: 3, id: 1 })).toEqual(before)
})

test('running again uses the stored project, the given genomes and the present stop rules', async () => {
  const given = { genomes: [new Uint8Array(new Float64Array([0.25, 0.5]).buffer)], origin: 'a test' }
  const { ask, call, status, resume, space } = await inspect(genes([reals(2)], 'sum(x)'), {
    given,
    budget: { generations: 2 },
  })
  const { digest } = await resume({ budget: { generations: 5 } })
  space.project('No longer a project')
  await call('runs.label', { runs: [1], name: 'Mine' })
  await ask('run.again', { seed: 1 })
  await ask('run.again')
  await expect.poll(async () => [await status(2), await status(3)]).toEqual(['finished', 'finished'])
  expect(await call('run.get', { run: 2 })).toMatchObject({ name: 'Mine', generations: 5, digest })
  expect((await call('run.get', { run: 3 })).digest).not.toBe(digest)
  expect((await call('individual.get', { run: 3, id: 1 })).operator).toBe('given')
})

test('running again asks before it runs a program', async () => {
  const { ask, call } = await inspect(scoredBy('echo $n'), { budget: { generations: 0 } })
  const refusal = await ask('run.again').catch((error) => error)
  expect([refusal.kind, await numbersIn(call, {})]).toEqual(['consent', [1]])
  expect(await ask('run.again', { agreed: refusal.consent.fingerprint })).toEqual({ run: 2 })
})
