import { readFileSync } from 'node:fs'
import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { Database } from '#store/database.ts'
import { migrations } from '#store/migrations.ts'
import { workspace } from '../support/vitest.ts'

function withData() {
  const file = workspace().database
  const database = new Database(file)
  database.run(`INSERT INTO consents VALUES ('kept', 'now')`)
  expect(database.get('PRAGMA journal_mode')).toEqual({ journal_mode: 'wal' })
  database.close()
  return file
}

function peek(file, sql) {
  const connection = new Sqlite(file)
  const value = connection.prepare(sql).pluck().get()
  connection.close()
  return value
}

test('an older database is backed up, then migrated in order', () => {
  const file = withData()
  new Database(file, [
    ...migrations,
    'CREATE TABLE later (a)',
    'INSERT INTO later SELECT fingerprint FROM consents',
  ]).close()
  expect([peek(file, 'SELECT a FROM later'), peek(file, 'PRAGMA user_version')]).toEqual([
    'kept',
    migrations.length + 2,
  ])
  const backup = `${file}.format-${migrations.length}.backup`
  expect([peek(backup, 'SELECT fingerprint FROM consents'), peek(backup, 'PRAGMA user_version')]).toEqual([
    'kept',
    migrations.length,
  ])
})

test('a migration that fails is rolled back', () => {
  const file = withData()
  expect(() => new Database(file, [...migrations, 'DELETE FROM consents', 'NONSENSE'])).toThrow(
    'Cannot open the database',
  )
  expect([peek(file, 'SELECT fingerprint FROM consents'), peek(file, 'PRAGMA user_version')]).toEqual([
    'kept',
    migrations.length,
  ])
})

test.each([
  [
    'Update Cultivar',
    (space) => new Database(space.database, [...migrations, 'CREATE TABLE later (a)']).close(),
  ],
  [
    'belongs to another program',
    (space) => new Sqlite(space.database).exec('CREATE TABLE theirs (a)').close(),
  ],
  ['not a database', (space) => space.write('runs.db', 'My thesis. '.repeat(100))],
])('refuses a file untouched: %s', (words, make) => {
  const space = workspace()
  make(space)
  const before = readFileSync(space.database)
  expect(() => new Database(space.database)).toThrow(words)
  expect(readFileSync(space.database).equals(before)).toBe(true)
})
