import { mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs'
import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { Database } from '#store/database.ts'
import { migrations } from '#store/migrations.ts'
import { commandLine, engineProcess } from '../support/faults.ts'
import { frozenProject } from '../support/formatOne.ts'
import { startService } from '../support/service.ts'
import { bench, workspace } from '../support/vitest.ts'

const PAGE = 1 << 14
const theirs = (sql) => (space) => new Sqlite(space.database).exec(sql).close()

const UNUSABLE = {
  garbage: [(space) => space.write('runs.db', 'My thesis. '.repeat(100)), 'it is not a database'],
  "another program's": [theirs('CREATE TABLE theirs (a)'), 'it belongs to another program'],
  "another program's, still empty": [theirs('PRAGMA user_version = 1'), 'it belongs to another program'],
  newer: [
    (space) => new Database(space.database, { steps: [...migrations, 'CREATE TABLE later (a)'] }).close(),
    'Update Cultivar',
  ],
  truncated: [
    (space) => (new Database(space.database).close(), truncateSync(space.database, 5 * PAGE + 100)),
    'is damaged: part of it is missing or overwritten. Restore it from a backup',
  ],
}

function unusable(kind) {
  const space = workspace()
  const [make, words] = UNUSABLE[kind]
  make(space)
  const bytes = readFileSync(space.database)
  const expectUntouched = (name = 'runs.db') =>
    expect(readFileSync(space.path(name)).equals(bytes)).toBe(true)
  return { space, words, expectUntouched }
}

test.each(Object.keys(UNUSABLE))('a file that is %s is refused untouched', (kind) => {
  const { space, words, expectUntouched } = unusable(kind)
  for (const part of [space.database, words]) expect(() => new Database(space.database)).toThrow(part)
  expectUntouched()
  expect(readdirSync(space.folder)).toEqual(['runs.db'])
})

test('a path that cannot be a database is refused with the cause', () => {
  const space = workspace()
  mkdirSync(space.database)
  expect(() => new Database(space.database)).toThrow('it is a folder')
  expect(() => new Database(`${space.write('a', '')}/runs.db`)).toThrow('part of its path is not a folder')
})

test.each([
  ['newer', 2],
  ['truncated', 1],
])('the command line says that a file is %s, and exits with %i', async (kind, exitCode) => {
  const { space, words, expectUntouched } = unusable(kind)
  const result = await commandLine(space, ['run', frozenProject('cgp')])
  expect(result).toMatchObject({ exitCode, stdout: '', stderr: expect.stringContaining(words) })
  expectUntouched()
})

test("the window's engine stays up to say why, and starts a new database only when asked, keeping the old", async () => {
  const { space, words, expectUntouched } = unusable('truncated')
  space.write('runs set aside.db', 'An earlier one')
  const { call, events } = await engineProcess(space)
  const message = expect.stringContaining(words)
  expect(await call('database.status')).toMatchObject({
    isOpen: false,
    trouble: { kind: 'damaged', message },
  })
  for (const name of ['runs.list', 'database.open'])
    await expect(call(name)).rejects.toMatchObject({ kind: 'storage', message })
  expectUntouched()

  expect(await call('database.open', { setAside: true })).toEqual({
    keptAs: space.path('runs set aside 2.db'),
  })
  expectUntouched('runs set aside 2.db')
  expect(await call('database.status')).toEqual({ isOpen: true, trouble: null })
  expect(await call('runs.list')).toMatchObject({ total: 0 })
  expect(events.filter(({ event }) => event === 'engine')).toHaveLength(1)
})

/** Run 1 has some bytes overwritten where `find` says, and run 2 is whole. */
async function damaged(name, find) {
  const { database, space, run } = bench()
  await run(frozenProject(name), { budget: { generations: 40 } })
  const whole = await run(frozenProject('genes-nsga2'))
  database.close()
  const bytes = readFileSync(space.database)
  const connection = new Sqlite(space.database)
  const [start, length] = find((sql) => connection.prepare(sql).pluck().get(), bytes)
  connection.close()
  expect(start).toBeGreaterThan(0)
  writeFileSync(space.database, bytes.fill('7', start, start + length))
  return { ...startService(space), whole }
}

/** SQLite's own checks see nothing wrong with these. */
const within = (column, table) => (ask, bytes) => [
  bytes.indexOf(
    ask(`SELECT substr(CAST(${column} AS BLOB), -120, 100) FROM ${table} WHERE run = 1 ORDER BY rowid DESC`),
  ),
  8,
]

test.each([
  [
    'a whole page',
    'genes-tour',
    (ask) => [
      PAGE * (ask(`SELECT min(pageno) FROM dbstat WHERE name = 'blocks' AND pagetype = 'overflow'`) - 1),
      PAGE,
    ],
    '(part of it is missing|the history of run 1)',
  ],
  [
    'a genome',
    'genes-cma-es',
    within('genomes', 'blocks'),
    'the history of run 1 from generation \\d+ is not as',
  ],
  [
    'a score',
    'genes-cma-es',
    within('scores', 'blocks'),
    'the history of run 1 from generation \\d+ is not as',
  ],
  ['the checkpoint', 'genes-cma-es', within('state', 'checkpoints'), 'the checkpoint of run 1 is not as'],
])('damage to %s is told, never built on, and spares the other runs', async (_, name, find, words) => {
  const { call, space, whole } = await damaged(name, find)
  const message = expect.stringMatching(`runs.db is damaged: ${words}`)
  const file = space.path('a.cultivar-run')
  await expect(call('run.export', { run: 1, file, what: 'run' })).rejects.toMatchObject({ message })
  expect(await call('database.status')).toMatchObject({ isOpen: true, trouble: { kind: 'damaged', message } })
  await expect(bench(space).resume(1, { budget: { generations: 50 } })).rejects.toMatchObject({ message })
  expect(await call('run.get', { run: 1 })).toMatchObject({
    status: 'failed',
    generations: 40,
    error: message,
  })

  await call('run.export', { run: 2, file, what: 'run' })
  const fresh = startService()
  expect(
    await fresh.call('run.get', await fresh.call('run.import', { file }).then(({ run }) => ({ run }))),
  ).toMatchObject({
    digest: whole.digest,
  })
})

test('damage to the list of runs leaves the engine up', async () => {
  const { call } = await damaged('cgp', (ask) => [
    PAGE * (ask(`SELECT rootpage FROM sqlite_schema WHERE name = 'runs'`) - 1),
    PAGE,
  ])
  await expect(call('runs.list')).rejects.toThrow('is damaged')
  expect((await call('database.status')).trouble.kind).toBe('damaged')
  expect((await call('project.open', { file: frozenProject('cgp') })).saved).toContain('cgp')
})

test("damage to a run's copy of its table is told", async () => {
  const { call } = await damaged('cgp', (ask, bytes) => [
    bytes.indexOf(ask(`SELECT numbers FROM run_columns WHERE name = 'y'`)),
    1,
  ])
  await expect(call('individual.get', { run: 1, id: 1 })).rejects.toThrow(
    'the column "y" of the table of run 1',
  )
})
