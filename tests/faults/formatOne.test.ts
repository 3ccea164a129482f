// Every version must pass these on the frozen files, which never change.
import { cpSync, readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { SavedRun } from '#service/savedRuns/savedRun.ts'
import { getBreeding, getRatings, putBreeding } from '#store/tables/choices.ts'
import { Database } from '#store/database.ts'
import { migrations } from '#store/migrations.ts'
import { getNote } from '#store/tables/notes.ts'
import { getRun } from '#store/tables/runs.ts'
import { expectSound } from '../support/faults.ts'
import { readJson } from '../support/files.ts'
import { frozen, frozenProject, frozenProjects, historyOf, NOWHERE } from '../support/formatOne.ts'
import { startService } from '../support/service.ts'
import { bench, workspace } from '../support/vitest.ts'

const expected = readJson(frozen('expected.json'))
const named = (name) => expected.runs.find(({ details }) => details.name === name)

function thawed() {
  const space = workspace()
  space.write('runs.db', gunzipSync(readFileSync(frozen('runs.db.gz'))))
  return space
}

test('the database opens whole, with none of the files that its runs came from', async () => {
  const { database, space } = bench(thawed())
  await expectSound(database)
  for (const { details, history } of expected.runs) {
    expect(getRun(database, details.run)).toMatchObject(details)
    if (history) expect(historyOf(database, details.run, details.generations)).toEqual(history)
  }
  expect(getNote(database, named('Première').details.run, 3)).toEqual({
    isStarred: true,
    note: 'An early one',
  })
  const byEye = named('genes-by-eye').details.run
  expect(getRatings(database, byEye, 2)).toContainEqual({ id: 27, stars: 2 })
  expect(getBreeding(database, byEye, 1)).toMatchObject({ stray: 0.3, parents: [{ id: 2 }, { id: 7 }] })
  const { loaded, history } = new SavedRun(database, named('genes-script').details.run)
  expect(JSON.stringify(loaded.preview(history.individual(1)))).toContain('<circle')

  const { call } = startService(space)
  for (const { name, input, output } of expected.answers)
    expect(await call(name, input)).toMatchObject(output)
})

test('every run in it resumes', async () => {
  const { database, space, resume } = bench(thawed())
  for (const name of ['score.sh', 'draw.mjs']) cpSync(frozen('projects', name), space.path(name))
  database.run('UPDATE runs SET project_file = replace(project_file, ?, ?)', NOWHERE, space.folder)
  const digests = {}
  for (const { details, history } of expected.runs) {
    const { run, name, generations: before } = details
    const isByEye = details.status === 'waiting'
    const generations = before + (isByEye ? 1 : 6)
    if (isByEye)
      putBreeding(database, run, generations, {
        gallery: before,
        stray: 0.3,
        parents: getRatings(database, run, before),
      })
    const resumed = await resume(run, { workers: 1, budget: isByEye ? undefined : { generations } })
    expect(resumed, name).toMatchObject({ generations, error: null })
    expect(resumed.individuals, name).toBeGreaterThan(details.individuals)
    if (history) expect(historyOf(database, run, before), name).toEqual(history)
    digests[`${run} ${name}`] = resumed.digest.slice(0, 16)
  }
  await expectSound(database)
  // These are no promise: update them when the search is changed on purpose. Otherwise a checkpoint is being misread.
  expect(digests).toMatchSnapshot()
})

test('the run file imports, and goes on as the run that it was', async () => {
  const [source, target] = [bench(thawed()), bench()]
  const { run } = await startService(target.space).call('run.import', { file: frozen('cgp.cultivar-run') })
  const { details, history } = named('cgp')
  expect(historyOf(target.database, run, details.generations)).toEqual(history)
  const budget = { generations: 12 }
  const { digest } = await source.resume(details.run, { budget })
  expect(await target.resume(run, { budget })).toMatchObject({ digest, generations: 12 })
})

test('the project files run as they are', async () => {
  const { run } = bench()
  expect(frozenProjects.length).toBeGreaterThan(20)
  for (const name of frozenProjects) {
    const budget = LoadedProject.read(frozenProject(name)).plan.isByEye ? undefined : { generations: 1 }
    const { error, individuals } = await run(frozenProject(name), { budget, workers: 1 })
    expect([name, error, individuals > 0]).toEqual([name, null, true])
  }
})

test('a later format that rebuilds the table of runs keeps all of them whole', async () => {
  const { database: file } = thawed()
  const [columns] = /(?<=CREATE TABLE runs )[^;]+/.exec(migrations[0])
  const rebuild = `CREATE TABLE rebuilt ${columns}; INSERT INTO rebuilt SELECT * FROM runs; DROP TABLE runs; ALTER TABLE rebuilt RENAME TO runs`
  const later = new Database(file, { steps: [migrations[0], rebuild, ...migrations.slice(1)] })
  const { details, history } = named('neat')
  expect(historyOf(later, details.run, details.generations)).toEqual(history)
  await expectSound(later)
  later.close()
})
