import { cpSync, existsSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { Random } from '#engine/random.ts'
import { consentRequestOf } from '#service/consent.ts'
import { LoadedProject } from '#service/projects.ts'
import { Database } from '#store/database.ts'
import { getRun } from '#store/runs.ts'
import { commandLine, engineProcess, expectSound } from '../support/faults.ts'
import { frozenProject } from '../support/formatOne.ts'
import { bench, workspace } from '../support/vitest.ts'

const PROJECTS = [
  ...['library', 'library-command', 'cgp', 'neat', 'pixels', 'shapes'],
  ...['genes-nsga2', 'genes-map-elites', 'genes-islands', 'genes-cma-es'],
]
/** For each project. A longer campaign sets these. */
const KILLS = Number(process.env.KILLS ?? 5)
const SEED = Number(process.env.KILL_SEED ?? 1)
const ENDLESS = 1e9

/** At full speed, so that a kill loses the generations since the last commit. */
async function onCommandLine(space, file, isFirst) {
  const words = isFirst ? ['run', file, '--seed', SEED] : ['resume', 1]
  const subprocess = commandLine(space, [...words, '--generations', ENDLESS, '--workers', 2])
  function generations() {
    // A connection that could write would, in closing, clear up after the kill.
    const connection = new Sqlite(space.database, { readonly: true })
    try {
      return connection.prepare('SELECT generations FROM runs').pluck().get()
    } finally {
      connection.close()
    }
  }
  return { process: subprocess, generations, signal: subprocess.then(({ signal }) => signal) }
}

/** With a pace it commits every generation, so that a kill often lands within a commit. */
async function inWindow(space, file, isFirst) {
  const { child, exited, call } = await engineProcess(space)
  const agreed = consentRequestOf(LoadedProject.read(file))?.fingerprint
  const launch = { budget: { generations: ENDLESS }, pace: 1000, workers: 2, agreed }
  await (isFirst
    ? call('run.start', { file, seed: SEED, ...launch })
    : call('run.resume', { run: 1, ...launch }))
  const generations = async () => (await call('run.get', { run: 1 })).generations
  return { process: child, generations, signal: exited.then(([, signal]) => signal) }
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
  const [space, file] = [workspace(), frozenProject(name)]
  const random = new Random(100 * SEED + PROJECTS.indexOf(name))
  let reached = 0
  for (let kill = 0; kill < KILLS; kill++) {
    const victim = await (kill % 5 === 3 ? onCommandLine : inWindow)(space, file, kill === 0)
    await expect.poll(victim.generations).toBeGreaterThan(reached)
    await sleep(60 * random.real())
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
