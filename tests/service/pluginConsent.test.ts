import { readFileSync, rmSync } from 'node:fs'
import { expect, test } from 'vitest'
import { Database } from '#store/database.ts'
import { example, readJson } from '../support/files.ts'
import { ofSquares, squares } from '../support/plugins.ts'
import { startService } from '../support/service.ts'

const NEEDS_CONSENT = { kind: 'consent', consent: { isForPlugins: true } }

function serviceWithSquares() {
  const service = startService()
  service.space.write('own.ts', squares(service.space))
  const file = service.space.project(ofSquares())
  const draft = { file, source: readFileSync(file, 'utf8') }
  const pending = async () => (await service.call('draft.survey', draft)).plugins.pending
  return { ...service, file, draft, pending }
}

test('no code of a project runs before consent, and a change asks again', async () => {
  const { space, call, file, draft, pending } = serviceWithSquares()
  await call('project.open', { file })
  const { fingerprint, files } = await pending()
  expect(files).toMatchObject([{ name: 'own.ts', preview: squares(space) }])
  const plugins = { project: file, files: ['own.ts'], fingerprint }
  const answers = async () => [
    (await call('draft.samples', { ...draft, count: 2, seed: 1 })).length,
    (await call('draft.values', { parameter: { type: 'square' }, plugins })).length,
    JSON.stringify(await call('forms.schemas', { plugins })).includes('Raises one value.'),
    (await call('draft.presets', draft)).length > 0,
  ]
  const design = {
    ...draft,
    factors: [{ path: 'search.mutation.kind', values: ['climb', 'swap'] }],
    seeds: 2,
  }
  expect(await answers()).toEqual([0, 0, false, false])
  expect((await call('experiment.preview', design)).variants).toEqual([])
  await expect(call('run.start', draft)).rejects.toMatchObject(NEEDS_CONSENT)
  await expect(call('draft.try', { ...draft, seed: 1 })).rejects.toMatchObject(NEEDS_CONSENT)
  expect(space.lines('loads')).toEqual([])

  await call('plugins.agree', { fingerprint })
  expect(await answers()).toEqual([2, 8, true, true])
  expect((await call('draft.survey', draft)).problems).toEqual([])
  const { variants, settings } = await call('experiment.preview', design)
  expect(variants).toHaveLength(2)
  expect(settings.find(({ path }) => path === 'search.mutation.kind').choices).toContain('climb')

  rmSync(space.path('loads'))
  space.write('own.ts', squares(space, 21))
  expect((await pending()).fingerprint).not.toBe(fingerprint)
  expect(await answers()).toEqual([0, 0, false, false])
  expect(space.lines('loads')).toEqual([])
})

test('a run is forked and exported without its files, and an imported one waits for consent', async () => {
  const home = serviceWithSquares()
  const { space } = home
  await home.call('plugins.agree', { fingerprint: (await home.pending()).fingerprint })
  const { run } = await home.call('run.start', { ...home.draft, seed: 1 })
  await expect.poll(() => home.status(run), { timeout: 20_000 }).toBe('finished')
  rmSync(space.path('own.ts'))
  const fork = await home.call('run.fork', { run, generation: 3 })
  const { text } = await home.call('individual.get', { run: fork.run, id: 9 })
  const file = space.path('squares.cultivar-run')
  await home.call('run.export', { run: fork.run, file, what: 'run' })
  await home.close()

  rmSync(space.path('loads'))
  const { call, status } = startService()
  const imported = await call('run.import', { file })
  expect(imported.notes.join()).toContain('own.ts')
  const copy = { run: imported.run }
  expect((await call('runs.list')).rows).toHaveLength(1)
  for (const [name, input] of [
    ['individual.get', { id: 9 }],
    ['run.traits'],
    ['population.page'],
    ['lineage.line', { id: 9 }],
    ['forms.schemas'],
    ['run.resume'],
    ['run.again'],
    ['run.fork'],
    ['run.export', { file: space.path('all.csv'), what: 'individuals' }],
  ])
    await expect(call(name, { ...copy, ...input }), name).rejects.toMatchObject(NEEDS_CONSENT)
  const { fingerprint } = await call('plugins.pending', copy)
  expect(space.lines('loads')).toEqual([])

  await call('plugins.agree', { fingerprint })
  expect(await call('plugins.pending', copy)).toBeNull()
  expect((await call('individual.get', { ...copy, id: 9 })).text).toBe(text)
  await call('run.resume', copy)
  await expect.poll(() => status(copy.run), { timeout: 20_000 }).toBe('finished')
})

test("an example's plug-in needs no consent while it is the example's own, and goes with a copy", async () => {
  const { space, call, status } = startService()
  const file = example('resistors')
  const { run } = await call('run.start', { file, budget: { generations: 1 } })
  await expect.poll(() => status(run), { timeout: 20_000 }).toBe('finished')
  const database = new Database(space.database)
  database.run("UPDATE run_plugins SET source = source || '// Changed.'")
  database.close()
  expect(await call('plugins.pending', { run })).toMatchObject({ isForPlugins: true })

  const source = readFileSync(file, 'utf8')
  const copy = await call('project.save', { file, source, base: source, as: space.path('a.cultivar.json') })
  expect(space.lines('resistors.ts')).toContain('export default resistors')
  space.write('inner/other', '')
  const moved = await call('project.save', {
    file: copy.file,
    source,
    base: source,
    as: space.path('inner/b.cultivar.json'),
  })
  expect(readJson(moved.file).plugins).toEqual(['../resistors.ts'])
})
