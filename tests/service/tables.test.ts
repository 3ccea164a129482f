import { mkdirSync, readFileSync, rmSync } from 'node:fs'
import { gunzipSync, gzipSync } from 'node:zlib'
import Sqlite from 'better-sqlite3'
import { expect, onTestFinished, test } from 'vitest'
import { importProject } from '#service/projects/importing.ts'
import { installation } from '#service/installation.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { digestOf } from '#store/tables/datasets.ts'
import { cultivar, cultivarJson } from '../support/cli.ts'
import { arena } from '../support/comparison.ts'
import { readJson } from '../support/files.ts'
import { range } from '../support/genes.ts'
import { startService } from '../support/service.ts'
import { bench, workspace } from '../support/vitest.ts'

const lines = (header, count, row) => [header, ...range(count).map(row)].join('\n')
const curve = (power = 2) => lines('x,y', 40, (x) => [x, x ** power])
const learning = (evaluator = {}) => ({
  format: 1,
  name: 'Curve',
  representation: { kind: 'cgp', columns: 10 },
  evaluator: { kind: 'table', file: 't.csv', targets: ['y'], ...evaluator },
  objectives: [{ name: 'mse', goal: 'minimize' }],
  stop: { generations: 3 },
})

test('the command makes a project beside a table, which then runs', async () => {
  const space = workspace()
  space.write(
    'data/t.csv',
    lines('id,x,"a, b",y,z', 40, (row) => [row, row % 7, row % 3, row % 5, 1]),
  )
  const [{ file, notes }, listed, refused] = await Promise.all([
    cultivarJson(space, 'import', 'data/t.csv', '--target', 'y,z'),
    cultivarJson(
      space,
      'import',
      'data/t.csv',
      '--target',
      'y',
      '--inputs',
      'a, b',
      '--inputs',
      'id',
      '-o',
      'p.json',
    ),
    cultivar(space, 'import', 'data/t.csv', '--target', 'yy'),
  ])
  expect(file).toBe(space.path('data/t.cultivar.json'))
  expect(notes.join()).toContain('"id" (it numbers the rows)')
  expect(readJson(file).evaluator).toMatchObject({
    file: 't.csv',
    targets: ['y', 'z'],
    inputs: ['x', 'a, b'],
  })
  expect(readJson(listed.file).evaluator).toMatchObject({ file: 'data/t.csv', inputs: ['a, b', 'id'] })
  expect(refused).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('Did you mean "y"?') })
  expect((await cultivar(space, 'run', file, '--generations', 1)).stdout).toMatch(
    /^Run 1 finished.*\nTraining: r2 [\d.]+, rmse [\d.]+\nValidation: r2 -?\d/s,
  )
})

const bits = (row) => range(6).map((bit) => (row >> bit) & 1)
test.each([
  ['a curve', curve(), { isLogic: false, isSplit: true, hasAccuracy: true }],
  ['a few rows', 'x,y\n1,0.5\n2,1.5', { isLogic: false, isSplit: false, hasAccuracy: false }],
  [
    'classes',
    lines('x,y', 60, (x) => [x, 'abc'[x % 3]]),
    { isLogic: false, isSplit: true, hasAccuracy: true },
  ],
  [
    'a whole truth table',
    lines('a,b,c,d,e,f,y', 64, (row) => [...bits(row), row & 1]),
    { isLogic: true, isSplit: false, hasAccuracy: true },
  ],
  [
    'part of one',
    lines('a,b,c,d,e,f,y', 50, (row) => [...bits(row), row & 1]),
    { isLogic: true, isSplit: true, hasAccuracy: true },
  ],
])('the project for %s suits it, and has no problems', (name, text, expected) => {
  const space = workspace()
  const { file } = importProject(space.write('t.csv', text), space.path('p.json'), false, { targets: ['y'] })
  const [loaded, { representation, evaluator }] = [LoadedProject.read(file), readJson(file)]
  expect(loaded.check()).toEqual([])
  expect(loaded.project.objectives[0].formula?.includes('mse + ') ?? false).toBe(name === 'classes')
  expect({
    isLogic: representation.nodes.includes('xor'),
    isSplit: evaluator.validation > 0,
    hasAccuracy: loaded.judge.measures.includes('accuracy'),
  }).toEqual(expected)
})

test('the editor and the experiment dialog notice a table that appears or changes', async () => {
  const { space, call } = startService()
  const draft = { file: space.path('p.cultivar.json'), source: JSON.stringify(learning()) }
  const places = async () => (await call('draft.survey', draft)).problems.map(({ path }) => path.join('.'))
  const settings = async () =>
    (await call('experiment.preview', { ...draft, factors: [], seeds: 2 })).settings
  expect([await places(), await settings()]).toEqual([['evaluator.file'], []])
  space.write('t.csv', 'x,Y\n1,2')
  expect(await places()).toEqual(['evaluator.targets.0'])
  space.write('t.csv', 'x,y\n1,2\n3,')
  expect(await places()).toEqual(['evaluator.emptyCells'])
  space.write('t.csv', curve())
  expect(await places()).toEqual([])
  expect(await settings()).not.toEqual([])
})

test("the representation's own mistakes are reported while the table cannot be read", () => {
  const representation = {
    kind: 'cgp',
    nodes: ['mull'],
    outputs: 2,
    genomes: [{ outputs: ['z'], inputs: ['a'] }],
  }
  const loaded = new LoadedProject(
    workspace().path('p.json'),
    JSON.stringify({ ...learning(), representation }),
  )
  expect(loaded.check().map(({ path }) => path.join('.'))).toEqual([
    'evaluator.file',
    'representation.nodes.0',
  ])
})

test('a project that is saved elsewhere keeps its table, and an example takes a copy', async () => {
  const { space, call } = startService()
  const source = `// Mine\n${JSON.stringify(learning())}`
  const saveAs = async (file, as) => {
    const { saved } = await call('project.save', { file, source, base: null, as: space.path(as) })
    expect(saved).toContain('// Mine')
    const { dataset, project } = LoadedProject.read(space.path(as))
    return [project.evaluator.file, dataset.targets[0].values[3]]
  }
  space.write('from/t.csv', curve(2))
  space.write('to/t.csv', curve(3))
  const file = space.path('from/p.cultivar.json')
  expect(await saveAs(file, 'to/a.cultivar.json')).toEqual(['../from/t.csv', 9])

  const { examples } = installation
  onTestFinished(() => void (installation.examples = examples))
  installation.examples = space.path('from')
  mkdirSync(space.path('new'))
  expect(await saveAs(file, 'new/a.cultivar.json')).toEqual(['t.csv', 9])
  expect(await saveAs(file, 'to/b.cultivar.json')).toEqual(['t 2.csv', 9])
  expect(await saveAs(file, 'to/c.cultivar.json')).toEqual(['t 2.csv', 9])
  expect(readFileSync(space.path('to/t.csv'), 'utf8')).toBe(curve(3))
})

test('exported individuals have their size, once', async () => {
  const { space, run } = bench()
  space.write('t.csv', curve())
  const { call } = startService(space)
  const bySize = [...learning().objectives, { name: 'size', goal: 'minimize' }]
  for (const [place, project] of [learning(), { ...learning(), objectives: bySize }].entries()) {
    await run(project)
    await call('run.export', { run: place + 1, file: space.path('all.csv'), what: 'individuals' })
    const [header, first] = readFileSync(space.path('all.csv'), 'utf8')
      .split('\n', 2)
      .map((line) => line.split(','))
    const { size } = await call('individual.get', { run: place + 1, id: 1 })
    expect(first.filter((_, column) => header[column]?.includes('size'))).toEqual([`${size}`])
  }
})

test('a comparison warns of different numbers, and not of a different path', async () => {
  const { space, many, compare } = arena()
  space.write('t.csv', curve())
  space.write('copy.csv', curve())
  const [first, moved] = [await many(1, learning()), await many(1, learning({ file: 'copy.csv' }))]
  space.write('t.csv', curve(3))
  const changed = await many(1, learning())
  expect((await compare({ first, moved })).warnings.join()).not.toContain('different problems')
  expect((await compare({ first, changed })).warnings[0]).toContain("they differ in their table's data")
})

test('a run file carries its table, and one whose table is damaged is refused', async () => {
  const [source, target] = [bench(), bench()]
  source.space.write('t.csv', curve())
  await source.run(learning(), { steps: 1 })
  rmSync(source.space.path('t.csv'))
  const file = source.space.path('a.cultivar-run')
  await startService(source.space).call('run.export', { run: 1, file, what: 'run' })
  const { call } = startService(target.space)
  await call('run.import', { file })
  expect((await target.resume(1)).digest).toBe((await source.resume(1)).digest)

  const bytesOf = (values) => Buffer.from(Float64Array.from(values).buffer)
  const setting = (bytes, digest = digestOf(bytes)) =>
    `UPDATE run_columns SET numbers = x'${bytes.toString('hex')}', digest = '${digest}' WHERE name = 'x'`
  for (const [sql, words] of [
    [setting(bytesOf(range(39))), 'the number of rows in its table'],
    [setting(bytesOf([...range(39), NaN])), 'a number in the column "x"'],
    [setting(bytesOf(range(40)), 'other'), 'the column "x" of its table'],
    ['DELETE FROM run_columns WHERE is_target', 'the columns of its table'],
    ['DELETE FROM run_columns', 'copy of the table is missing'],
  ]) {
    const scratch = source.space.write('scratch.db', gunzipSync(readFileSync(file)))
    new Sqlite(scratch).exec(sql).close()
    const damaged = source.space.write('b.cultivar-run', gzipSync(readFileSync(scratch)))
    await expect(call('run.import', { file: damaged })).rejects.toThrow(words)
  }
})
