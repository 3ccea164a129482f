import { expect, test } from 'vitest'
import { algorithms } from '#engine/algorithms/index.ts'
import { describeChanges } from '#shared/settings.ts'
import { cultivar, cultivarJson } from '../support/cli.ts'
import { genes, reals } from '../support/genes.ts'
import { inspect } from '../support/inspection.ts'
import { searchBy } from '../support/maps.ts'
import { startService } from '../support/service.ts'
import { workspace } from '../support/vitest.ts'

const sphere = (search, generations = 5) => genes([reals(3)], 'sum(x^2)', { search, stop: { generations } })
const names = algorithms.map(({ name }) => name)

test('a change of operators takes effect from the next generation, and is recorded', async () => {
  const { ask, resume, search, records } = await inspect(
    sphere({
      algorithm: 'generational',
      population: 10,
      crossover: { kind: 'none' },
      mutation: { kind: 'gaussian' },
    }),
  )
  const before = records()
  await ask('run.changeSettings', {
    search: { ...search, mutation: { kind: 'random' } },
    stop: { generations: 8 },
  })
  expect(await ask('run.get')).toMatchObject({ status: 'paused', stop: { generations: 8 } })
  const after = (await resume()).records()
  expect(after.slice(0, before.length).map(({ text }) => text)).toEqual(before.map(({ text }) => text))
  expect(
    new Set(after.slice(before.length).map(({ operator }) => operator)).difference(new Set(['copy'])),
  ).toEqual(new Set(['random']))
  expect(after.at(-1).generation).toBe(8)
  expect((await ask('run.history')).milestones[0]).toMatchObject({
    kind: 'change',
    generation: 5,
    label: 'generations 5 → 8; mutation gaussian → random',
  })
  expect((await ask('run.log')).rows.map(({ message }) => message)).toContain(
    'Settings changed: mutation gaussian → random; generations 5 → 8.',
  )
})

test.each(
  names.map((name, place) => [name, names[(place + 1) % names.length]]).concat([['cma-es', 'cma-es']]),
)('%s hands its population to %s, whatever the pauses', async (from, to) => {
  const digests = []
  for (const steps of [1, undefined]) {
    const { ask, resume, saved, bestFitness } = await inspect(sphere(searchBy(from), 3))
    const members = saved.history.members(3)
    await ask('run.changeSettings', {
      search: { ...searchBy(to), ...(from === to && { sigma: 0.01 }) },
      stop: { generations: 7 },
    })
    await resume({ steps })
    const after = await resume()
    const carried = after.records().filter(({ operator }) => operator === 'carry-over')
    expect(carried.map(({ parents, generation }) => [parents, generation])).toEqual(
      members.map((id) => [[id], 4]),
    )
    expect(after.generations).toBe(7)
    expect(after.saved.plan.ranking.covers(after.bestFitness, bestFitness)).toBe(true)
    digests.push(after.digest)
  }
  expect(digests[0]).toBe(digests[1])
})

test('a new population size holds, also where the algorithm never resizes by itself', async () => {
  const { ask, resume, search } = await inspect(sphere({ algorithm: 'one-to-one', population: 6 }))
  await ask('run.changeSettings', { search: { ...search, population: 15 }, stop: { generations: 9 } })
  expect((await resume()).saved.population()).toHaveLength(15)
})

test('wrong settings are refused with their place, and change nothing', async () => {
  const { ask, search, stop } = await inspect(sphere({ algorithm: 'generational', population: 10 }))
  const before = await ask('run.get')
  const wrong = { search: { ...search, elites: 10 }, stop: { generatons: 3 } }
  expect((await ask('run.checkSettings', wrong)).problems.map(({ path }) => path[0])).toEqual([
    'search',
    'stop',
  ])
  await expect(ask('run.changeSettings', wrong)).rejects.toThrow(/search.elites: .*no room[^]*generations/)
  await ask('run.changeSettings', { search, stop })
  expect(await ask('run.get')).toEqual(before)
})

test('a slowed run can be sped up, cannot be changed meanwhile, and has the same history', async () => {
  const described = sphere({ algorithm: 'generational', population: 10 }, 300)
  const { digest, search, stop } = await inspect(described)
  const { call, space, status } = startService()
  const { run } = await call('run.start', { file: space.project(described), seed: 1, pace: 0.1 })
  await expect.poll(async () => (await call('run.get', { run })).individuals).toBe(10)
  await expect(call('run.changeSettings', { run, search, stop })).rejects.toThrow('Pause run 1')
  await call('run.pause', { run })
  expect(await call('run.get', { run })).toMatchObject({ status: 'paused', generations: 0 })
  await call('run.resume', { run, pace: 0.1 })
  await expect.poll(async () => (await call('run.get', { run })).generations).toBe(1)
  await call('run.pace', { run })
  await expect.poll(() => status(run)).toBe('finished')
  expect((await call('run.get', { run })).digest).toBe(digest)
})

test('a change is described by what differs, without what a new choice brings along', () => {
  const before = { algorithm: 'plus', mu: 5, selection: { kind: 'tournament', size: 2 }, target: [1, 2] }
  expect(
    describeChanges(before, { ...before, selection: { kind: 'tournament', size: 3 }, target: undefined }),
  ).toEqual(['selection.size 2 → 3', 'target 1, 2 → none'])
  expect(describeChanges(before, { ...before, selection: { kind: 'rank', pressure: 2 } })).toEqual([
    'selection tournament → rank',
  ])
})

test('the command line changes a setting by its path', async () => {
  const space = workspace()
  await cultivar(space, 'run', space.project(sphere({ algorithm: 'generational', population: 10 })))
  expect(await cultivar(space, 'resume', 1, '--set', 'rules=[]')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('rules cannot change'),
  })
  expect(
    await cultivarJson(
      space,
      'resume',
      1,
      '--set',
      'search.mutation.kind=random',
      '--set',
      'stop.generations=7',
    ),
  ).toMatchObject({
    generations: 7,
    search: { population: 10, mutation: { kind: 'random' } },
  })
})
