// A limit on the size of files stands in for a full disk, since it needs no privilege.
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { expect, test } from 'vitest'
import { getExperiment } from '#store/tables/experiments.ts'
import { getRun } from '#store/tables/runs.ts'
import { commandLine, engineProcess, expectSound, withFilesUpTo } from '../support/faults.ts'
import { readJson } from '../support/files.ts'
import { frozenProject } from '../support/formatOne.ts'
import { bench } from '../support/vitest.ts'

const LIMIT = 2 << 20
const NO_ROOM =
  /Cannot write to the database .*runs.db: the disk .*full.*What was saved before is safe. Make room/

/** The log is the file that reaches the limit, so to empty it is to make room. */
const makeRoom = (database) => database.get('PRAGMA wal_checkpoint(TRUNCATE)')

async function expectToResume({ database, run, resume }, file, number) {
  await expectSound(database)
  const budget = { generations: getRun(database, number).generations + 5 }
  expect((await resume(number, { budget })).digest).toBe((await run(file, { budget })).digest)
}

test("SQLite's own word that the disk is full is passed on, and the transaction undone", () => {
  const { database } = bench()
  database.get('PRAGMA max_page_count = 60')
  const keep = (file, length) =>
    database.run('INSERT INTO drafts VALUES (?, ?, NULL)', file, 'x'.repeat(length))
  expect(() => database.write(() => [keep('small', 1), keep('large', 1e6)])).toThrow(NO_ROOM)
  expect([database.trouble().kind, database.all('SELECT * FROM drafts')]).toEqual(['full', []])
  keep('small', 1)
  expect(database.trouble()).toBeUndefined()
})

test('a run on the command line pauses, and resumes as if nothing had happened', async () => {
  const [runs, file] = [bench(), frozenProject('genes-tour')]
  const earlier = await runs.run(file)
  makeRoom(runs.database)
  const words = ['run', file, '--seed', 1, '--generations', 1e9, '--json']
  const { exitCode, stdout, stderr } = await commandLine(runs.space, words, withFilesUpTo(LIMIT))
  expect([exitCode, stdout]).toEqual([1, ''])
  expect(stderr).toMatch(NO_ROOM)
  expect(stderr).toMatch(/^Run 2 is paused. .*\nTo go on: cultivar resume 2 /)
  expect(getRun(runs.database, 1)).toMatchObject({ status: 'finished', digest: earlier.digest })
  expect(getRun(runs.database, 2).generations).toBeGreaterThan(0)
  await expectToResume(runs, file, 2)
})

test('an experiment pauses, and no run of it fails or loses its place', async () => {
  const [runs, file] = [bench(), frozenProject('library-command')]
  const words = ['experiment', file, '--seeds', 3, '--generations', 1e6, '--workers', 1]
  const { exitCode, stderr } = await commandLine(runs.space, words, withFilesUpTo(LIMIT))
  expect([exitCode, stderr]).toEqual([1, expect.stringMatching(NO_ROOM)])
  expect(getExperiment(runs.database, 1)).toMatchObject({ failed: 0, waiting: 3 })
  await expectToResume(runs, file, 1)
})

test('the window is told, though not even that can be saved, and saves it once there is room', async () => {
  const [runs, file] = [bench(), frozenProject('genes-islands')]
  const { database, space } = runs
  const { call, trouble } = await engineProcess(space, withFilesUpTo(LIMIT))
  const details = () => call('run.get', { run: 1 })
  await call('run.start', { file, seed: 1, budget: { generations: 1e9 }, pace: 10 })
  await expect.poll(async () => (await details()).generations).toBeGreaterThan(0)
  // Something else takes all the room.
  database.run(`INSERT INTO drafts VALUES ('large', ?, NULL)`, 'x'.repeat(2 * LIMIT))
  await expect.poll(trouble).toMatchObject({ kind: 'full', message: expect.stringMatching(NO_ROOM) })
  expect([(await details()).status, database.number('SELECT status FROM runs')]).toEqual([
    'interrupted',
    'running',
  ])
  await expect(call('run.resume', { run: 1 })).rejects.toThrow(NO_ROOM)

  // A project goes to its own file, which may be on another disk.
  const { saved: source } = await call('project.open', { file })
  await call('project.save', { file, source, base: source, as: space.path('mine.cultivar.json') })
  expect(readJson(space.path('mine.cultivar.json'))).toEqual(readJson(file))

  makeRoom(database)
  await expect.poll(details).toMatchObject({ status: 'paused', error: expect.stringMatching(NO_ROOM) })
  expect(await trouble()).toBeNull()
  await expectToResume(runs, file, 1)
})

test('a project or an export that does not fit leaves the old file as it was, and nothing beside it', async () => {
  const { database, space, run } = bench()
  await run(frozenProject('genes-tour'), { budget: { generations: 200 } })
  makeRoom(database)
  const { call } = await engineProcess(space, withFilesUpTo(1 << 17))
  const large = JSON.stringify({ format: 1, name: 'x'.repeat(1 << 18) })
  const attempts = {
    'a.cultivar.json': (file) => call('project.save', { file, source: large, base: 'The old one' }),
    'a.svg': (file) => call('file.write', { file, content: large }),
    'a.csv': (file) => call('run.export', { run: 1, file, what: 'individuals' }),
    'a.cultivar-run': (file) => call('run.export', { run: 1, file, what: 'run' }),
  }
  for (const [name, attempt] of Object.entries(attempts)) {
    const file = space.write(`old/${name}`, 'The old one')
    await expect(attempt(file), name).rejects.toThrow(/limit on file size/)
    expect(readFileSync(file, 'utf8')).toBe('The old one')
  }
  const exporting = ['export', 1, '-o', space.path('old/a.cultivar-run'), '--force']
  expect((await commandLine(space, exporting, withFilesUpTo(1 << 17))).exitCode).toBe(1)
  expect(readdirSync(space.path('old')).sort()).toEqual(Object.keys(attempts).sort())
})

test('with no room even to open it for writing, a database can still be read', async () => {
  const { database, space, run } = bench()
  await run(frozenProject('cgp'))
  database.close()
  const { size } = statSync(space.database)
  const { exitCode, stdout } = await commandLine(space, ['runs', '--json'], withFilesUpTo(0))
  expect([exitCode, JSON.parse(stdout)]).toMatchObject([0, [{ run: 1, status: 'finished' }]])
  expect(statSync(space.database).size).toBe(size)
})
