import { statSync } from 'node:fs'
import { expect, test } from 'vitest'
import { Flusher } from '#service/running/flusher.ts'
import { bench } from '../support/vitest.ts'

const MEGABYTES = 1 << 20

test.each([
  ['leaves a little in the log', 1, false],
  ['moves a lot into the database', 33, true],
])('the flusher %s', async (_, megabytes, isMoved) => {
  const { database } = bench()
  const flusher = new Flusher(database.file)
  database.run('CREATE TABLE ballast (bytes BLOB)')
  database.run('INSERT INTO ballast VALUES (zeroblob(?))', megabytes * MEGABYTES)
  flusher.note(megabytes * MEGABYTES)
  await flusher.close()
  expect(statSync(database.file).size > megabytes * MEGABYTES).toBe(isMoved)
})
