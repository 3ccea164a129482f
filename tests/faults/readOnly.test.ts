import { chmodSync, cpSync, readdirSync, readFileSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { getRun } from '#store/tables/runs.ts'
import { commandLine, engineProcess, UNPRIVILEGED } from '../support/faults.ts'
import { frozen, frozenProject } from '../support/formatOne.ts'
import { startService } from '../support/service.ts'
import { bench, workspace } from '../support/vitest.ts'

async function withRun(name = 'cgp') {
  const { database, space, run } = bench()
  const { digest } = await run(frozenProject(name))
  database.close()
  const bytes = readFileSync(space.database)
  const expectUntouched = () =>
    expect([readFileSync(space.database).equals(bytes), readdirSync(space.folder)]).toEqual([
      true,
      ['runs.db'],
    ])
  return { space, digest, expectUntouched }
}

function lockFolder({ folder }) {
  chmodSync(folder, 0o555)
  onTestFinished(() => chmodSync(folder, 0o755))
}

test('the command line will not run in a read-only file, and leaves nothing read-only beside it', async () => {
  const { space, expectUntouched } = await withRun()
  chmodSync(space.database, 0o444)
  expect(await commandLine(space, ['resume', 1, '--generations', 20], UNPRIVILEGED)).toMatchObject({
    exitCode: 1,
    stdout: '',
    stderr: `Cannot write to the database ${space.database}: it is read-only. Make it writable, or name another file with --db or CULTIVAR_DB.`,
  })
  expectUntouched()
})

test('in a read-only folder the window shows and exports runs, and writes again once it may', async () => {
  const { space, digest, expectUntouched } = await withRun('genes-plug-in')
  lockFolder(space)
  const { call, trouble } = await engineProcess(space, UNPRIVILEGED)
  const message = expect.stringContaining('its folder is read-only')
  expect(await trouble()).toEqual({ kind: 'readOnly', file: space.database, message })
  await call('plugins.agree', { fingerprint: (await call('plugins.pending', { run: 1 })).fingerprint })
  expect(JSON.stringify(await call('individual.get', { run: 1, id: 1 }))).toContain('fitness')
  expect((await call('project.open', { file: frozenProject('cgp') })).saved).toContain('cgp')
  for (const [name, input] of [
    ['run.resume', { run: 1 }],
    ['runs.delete', { runs: [1] }],
    ['run.import', { file: frozen('cgp.cultivar-run') }],
    ['individual.note', { run: 1, id: 1, isStarred: true }],
  ])
    await expect(call(name, input)).rejects.toMatchObject({ kind: 'storage', message })

  const elsewhere = bench()
  const file = elsewhere.space.path('a.cultivar-run')
  await call('run.export', { run: 1, file, what: 'run' })
  await startService(elsewhere.space).call('run.import', { file })
  expect(getRun(elsewhere.database, 1).digest).toBe(digest)
  expectUntouched()

  chmodSync(space.folder, 0o755)
  await expect.poll(trouble).toBeNull()
  await call('runs.label', { runs: [1], name: 'Writable' })
  expect(await call('run.get', { run: 1 })).toMatchObject({ name: 'Writable', digest })
})

test('a consent that could not be saved holds for an export, and for the run once it can go on', async () => {
  const { database, space, run } = bench()
  await run(frozenProject('genes-plug-in'), { steps: 1 })
  database.run('UPDATE runs SET is_imported = 1')
  database.close()
  lockFolder(space)
  const { call, trouble } = await engineProcess(space, UNPRIVILEGED)
  await call('plugins.agree', { fingerprint: (await call('plugins.pending', { run: 1 })).fingerprint })
  const file = workspace().path('all.csv')
  await call('run.export', { run: 1, file, what: 'individuals' })
  expect(readFileSync(file, 'utf8')).toContain('id,generation')

  chmodSync(space.folder, 0o755)
  await expect.poll(trouble).toBeNull()
  await call('run.resume', { run: 1 })
  await expect.poll(async () => (await call('run.get', { run: 1 })).status).not.toBe('running')
  expect(await call('run.get', { run: 1 })).toMatchObject({ status: 'finished', error: null })
})

test('a read-only copy of what a crash left is read with the commits in its log', async () => {
  const [live, copy] = [bench(), workspace()]
  await live.run(frozenProject('cgp'))
  for (const ending of ['', '-wal', '-shm']) {
    cpSync(live.space.database + ending, copy.database + ending)
    chmodSync(copy.database + ending, 0o444)
  }
  lockFolder(copy)
  const { stdout } = await commandLine(copy, ['runs', '--json'], UNPRIVILEGED)
  expect(JSON.parse(stdout)).toMatchObject([{ run: 1, status: 'finished', generations: 8 }])
})
