import { cpSync, existsSync, readdirSync, utimesSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { Random } from '#engine/random.ts'
import { consentRequestOf } from '#service/projects/consent.ts'
import { installation } from '#service/installation.ts'
import { runRecorder } from '#service/running/launch.ts'
import { pacerFor } from '#service/pacer.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { importRunFile } from '#service/savedRuns/runFile.ts'
import { Database } from '#store/database.ts'
import { takeLease } from '#store/lease.ts'
import { getRun } from '#store/tables/runs.ts'
import { commandLine, engineProcess, expectSound, node } from '../support/faults.ts'
import { frozen, frozenProject } from '../support/formatOne.ts'
import { bench, workspace } from '../support/vitest.ts'

const PROJECTS = [
  ...['library', 'library-command', 'cgp', 'neat', 'pixels', 'shapes'],
  ...['genes-nsga2', 'genes-map-elites', 'genes-islands', 'genes-cma-es'],
]
/** For each project. A longer campaign sets `KILLS` and `KILL_SEED`, and then has no shortcut. */
const KILLS = Number(process.env.KILLS ?? 5)
const SEED = Number(process.env.KILL_SEED ?? 1)
const PACED = { pace: 1000, workers: 2 }

/** A connection that could write would, in closing, clear up after the kill. */
function savedGenerations(space) {
  const connection = new Sqlite(space.database, { readonly: true })
  try {
    return connection.prepare('SELECT generations FROM runs').pluck().get()
  } finally {
    connection.close()
  }
}

/** At full speed, so that a kill loses the generations since the last commit. */
function onCommandLine(space) {
  const subprocess = commandLine(space, ['resume', 1, '--workers', 2])
  return { process: subprocess, signal: subprocess.then(({ signal }) => signal) }
}

/** With a pace it commits every generation, so that a kill often lands within a commit. */
async function inWindow(space, file) {
  const { child, exited, call } = await engineProcess(space)
  const agreed = consentRequestOf(LoadedProject.read(file))?.fingerprint
  await call('run.resume', { run: 1, ...PACED, agreed })
  return { process: child, signal: exited.then(([, signal]) => signal) }
}

/** A shortcut at half the cost: the built thread that does the work for both, in a process with no host around it. */
function threadAlone(space) {
  const database = new Database(space.database)
  const lease = takeLease(database, 1)
  const workerData = { databaseFile: space.database, advance: { lease, ...PACED } }
  const start = `new worker_threads.Worker(process.argv[1], { workerData: JSON.parse(process.argv[2]) })`
  const subprocess = node(['-e', start, installation.runThread, JSON.stringify(workerData)])
  database.run('UPDATE runs SET owner_pid = ?', subprocess.pid)
  database.close()
  return { process: subprocess, signal: subprocess.then(({ signal }) => signal) }
}

/** On a copy, so that the next process finds the files just as the kill left them. */
async function inspectRemains(space, victim) {
  const copy = workspace()
  for (const ending of ['', '-wal', '-shm'])
    if (existsSync(space.database + ending)) cpSync(space.database + ending, copy.database + ending)
  const database = new Database(copy.database)
  try {
    await expectSound(database)
    expect(database.get('SELECT status, owner_pid FROM runs')).toEqual({
      status: 'running',
      owner_pid: victim,
    })
    return getRun(database, 1)
  } finally {
    database.close()
  }
}

test.each(PROJECTS)(`%s, killed ${KILLS} times, ends with the digest of an undisturbed run`, async (name) => {
  const [space, file, place] = [workspace(), frozenProject(name), PROJECTS.indexOf(name)]
  const first = new Database(space.database)
  runRecorder(first, LoadedProject.read(file), { budget: { generations: 1e9 } })(SEED, 'Started')
  first.close()
  const random = new Random(100 * SEED + place)
  let reached = 0
  for (let kill = 0; kill < KILLS; kill++) {
    const host = [onCommandLine, inWindow][(place + kill) % 2]
    const victim = await (kill === 2 || process.env.KILLS ? host : threadAlone)(space, file)
    await expect.poll(() => savedGenerations(space)).toBeGreaterThan(reached)
    await sleep((process.env.KILLS ? 400 : 40) * random.real())
    victim.process.kill('SIGKILL')
    expect(await victim.signal).toBe('SIGKILL')
    const { status, generations } = await inspectRemains(space, victim.process.pid)
    expect(status).toBe('interrupted')
    expect(generations).toBeGreaterThan(reached)
    reached = generations
  }

  const { database, run, resume } = bench(space)
  const budget = { generations: reached + 3 }
  const resumed = await resume(1, { budget })
  const { digest, evaluations, failures, bestFitness } = await run(file, { seed: SEED, budget })
  expect(resumed).toMatchObject({ status: 'finished', ...budget, digest, evaluations, failures, bestFitness })
  await expectSound(database, [1])
})

test('the scratch files that a killed import left go with a later one, once they are old', async () => {
  const { database, space } = bench()
  const names = ['runs.db.transfer-mine, kept', 'runs.db.transfer-newOne', 'runs.db.transfer-oldOne']
  for (const name of names) space.write(`${name}/run.db`, '')
  for (const name of [names[0], names[2]]) utimesSync(space.path(name), 0, 0)
  await importRunFile(database, frozen('cgp.cultivar-run'), pacerFor())
  expect(
    readdirSync(space.folder)
      .filter((name) => name.includes('transfer'))
      .sort(),
  ).toEqual(names.slice(0, 2))
})
