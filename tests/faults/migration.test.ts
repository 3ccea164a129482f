import { once } from 'node:events'
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { Worker } from 'node:worker_threads'
import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { Database } from '#store/database.ts'
import { migrations } from '#store/migrations.ts'
import { digits } from '../support/projects.ts'
import { startService } from '../support/service.ts'
import { workspace } from '../support/vitest.ts'

const LATEST = migrations.length
const backupOf = (file) => `${file}.format-${LATEST}.backup`
const migrated = (file, ...later) => new Database(file, { steps: [...migrations, ...later] }).close()

function withData(space = workspace()) {
  const database = new Database(space.database)
  database.run(`INSERT INTO consents VALUES ('kept', 'now')`)
  expect(database.get('PRAGMA journal_mode')).toEqual({ journal_mode: 'wal' })
  database.close()
  return space.database
}

function peek(file, sql) {
  const connection = new Sqlite(file)
  const value = connection.prepare(sql).pluck().get()
  connection.close()
  return value
}
const stateOf = (file) => [peek(file, 'SELECT fingerprint FROM consents'), peek(file, 'PRAGMA user_version')]

test('an older database is backed up, then migrated in order', () => {
  const file = withData()
  migrated(
    file,
    'CREATE TABLE later (a)',
    'INSERT INTO later SELECT fingerprint FROM consents; DELETE FROM consents',
  )
  expect([peek(file, 'SELECT a FROM later'), ...stateOf(file)]).toEqual(['kept', undefined, LATEST + 2])
  expect(stateOf(backupOf(file))).toEqual(['kept', LATEST])
  expect(() => new Database(backupOf(file)).close()).not.toThrow()
})

test.each([
  ['NONSENSE', 'syntax error'],
  [`INSERT INTO run_tags VALUES (7, 'of no run')`, 'rows would lose their run'],
])('a migration that fails is rolled back: %s', (step, cause) => {
  const file = withData()
  expect(() => migrated(file, 'DELETE FROM consents', step)).toThrow(
    new RegExp(`runs.db: it could not be brought to format ${LATEST + 2} .*${cause}.* is as it was`),
  )
  expect(stateOf(file)).toEqual(['kept', LATEST])
})

test('with no backup there is no migration', () => {
  const space = workspace()
  const file = withData(space)
  mkdirSync(backupOf(file))
  expect(() => migrated(file, 'DELETE FROM consents')).toThrow('is as it was')
  expect(stateOf(file)).toEqual(['kept', LATEST])
  expect(readdirSync(space.folder).filter((name) => name.includes('.tmp'))).toEqual([])
})

test('of two that migrate at once, the second neither repeats a step nor replaces the backup', async () => {
  const file = withData()
  const slowly = `UPDATE consents SET fingerprint = fingerprint || '!';
    WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 1e6) SELECT count(*) FROM n`
  const first = new Worker(
    `const { module, file, steps } = require('node:worker_threads').workerData
     import(module).then(({ Database }) => new Database(file, { steps }).close())`,
    {
      eval: true,
      workerData: {
        module: new URL('../../src-main/store/database.ts', import.meta.url).href,
        file,
        steps: [...migrations, slowly],
      },
    },
  )
  const ended = once(first, 'exit')
  await expect.poll(() => existsSync(backupOf(file)), { interval: 2 }).toBe(true)
  migrated(file, slowly)
  await ended
  expect([stateOf(file), stateOf(backupOf(file))]).toEqual([
    ['kept!', LATEST + 1],
    ['kept', LATEST],
  ])
})

test('a Cultivar that has the file open when a newer one migrates it writes no more, and says why', async () => {
  const { call, status, space } = startService()
  await call('run.start', { file: space.project(digits({ stop: { generations: 1e9 } })), pace: 100 })
  await expect.poll(async () => (await call('run.get', { run: 1 })).generations).toBeGreaterThan(0)
  migrated(space.database, 'CREATE TABLE later AS SELECT digest FROM runs')
  await expect.poll(() => status(1)).toBe('interrupted')
  const newer = { kind: 'storage', message: expect.stringContaining('Update Cultivar') }
  await expect(call('runs.label', { runs: [1], name: 'Other' })).rejects.toMatchObject(newer)
  expect((await call('database.status')).trouble.kind).toBe('newer')
  expect(peek(space.database, 'SELECT digest FROM runs')).toBe(
    peek(space.database, 'SELECT digest FROM later'),
  )
})

test('a newer database is refused untouched, with no backup made', () => {
  const space = workspace()
  migrated(space.database, 'CREATE TABLE later (a)')
  const before = readFileSync(space.database)
  expect(() => new Database(space.database)).toThrow(
    `it has format ${LATEST + 1}, and this Cultivar reads up to ${LATEST}. Update Cultivar.`,
  )
  expect([readFileSync(space.database).equals(before), readdirSync(space.folder)]).toEqual([
    true,
    ['runs.db'],
  ])
})
