// Real processes of the product, held to real limits, and the check that a database has come to no harm.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { text } from 'node:stream/consumers'
import { execa } from 'execa'
import { expect, onTestFinished } from 'vitest'
import { pacerFor } from '#service/pacer.ts'
import { getRun } from '#store/tables/runs.ts'
import { verifyRun, verifyTable } from '#store/upkeep/verify.ts'
import { launcher } from './cli.ts'
import { root } from './files.ts'

/** It spares each process a third of its start. */
const env = { ...process.env, NODE_COMPILE_CACHE: path.join(tmpdir(), 'node-compile-cache') }

/** What goes before a command so that it can write no file past that size. */
export const withFilesUpTo = (bytes) => ['sh', '-c', `ulimit -f ${bytes / 512} && exec "$@"`, 'sh']

/** What goes before a command so that files' modes bind it. They bind root once it has no capabilities. */
export const UNPRIVILEGED =
  process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-all', '--inh-caps=-all'] : []

export function node(words, before = []) {
  const [program, ...rest] = [...before, process.execPath, ...words.map(String)]
  const subprocess = execa(program, rest, { reject: false, env })
  onTestFinished(() => void subprocess.kill('SIGKILL'))
  return subprocess
}

export const commandLine = (space, words, before = []) =>
  node([launcher, ...words, '--db', space.database], before)

/** The process that holds the desktop window's engine, with the test in the window's place. */
export async function engineProcess(space, before = []) {
  const [program, ...rest] = [...before, process.execPath, path.join(root, 'out', 'node', 'engineProcess.js')]
  const child = spawn(program, rest, {
    env: { ...env, CULTIVAR_DB: space.database },
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  })
  const exited = once(child, 'exit')
  onTestFinished(async () => void (child.kill('SIGKILL'), await exited))
  const [waiting, events] = [new Map(), []]
  child.on('message', (json) => {
    const message = JSON.parse(json)
    if ('id' in message) waiting.get(message.id)(message)
    else events.push(message)
  })
  const gone = text(child.stderr).then((words) => ({ refusal: { message: `The engine has gone. ${words}` } }))
  async function call(name, input = {}) {
    const id = waiting.size
    const answer = new Promise((resolve) => waiting.set(id, resolve))
    child.send({ id, name, input }, () => {})
    const { output, refusal } = await Promise.race([answer, gone])
    if (refusal) throw Object.assign(new Error(refusal.message), refusal)
    return output
  }
  await Promise.race([once(child, 'message'), gone])
  expect(events[0]).toMatchObject({ event: 'engine', isUp: true })
  const trouble = async () => (await call('database.status')).trouble
  return { child, exited, call, events, trouble }
}

/** SQLite's own checks, and then ours, which work out each run's digest afresh. */
export async function expectSound(database, runs?: number[]) {
  expect(database.all('PRAGMA integrity_check')).toEqual([{ integrity_check: 'ok' }])
  expect(database.all('PRAGMA foreign_key_check')).toEqual([])
  for (const run of runs ??
    database.all('SELECT id FROM runs WHERE deleted_at IS NULL').map(({ id }) => id)) {
    verifyTable(database, run)
    await verifyRun(database, getRun(database, run), pacerFor())
  }
}
