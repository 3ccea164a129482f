// The window's service is in this process, and the command line in others.
import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import { expect, test } from 'vitest'
import { Database } from '#store/database.ts'
import { renewLease, takeLease } from '#store/lease.ts'
import { getRun } from '#store/tables/runs.ts'
import { commandLine, expectSound } from '../support/faults.ts'
import { digits } from '../support/projects.ts'
import { startService } from '../support/service.ts'
import { bench } from '../support/vitest.ts'

/** Its plug-in slows it down, so that a run that lasts as long as a test is cheap to repeat. */
async function shared() {
  const runs = bench()
  const { database, space } = runs
  const slowly = `export default ({ on }) => on('generation', () => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20))`
  space.write('slowly.mjs', slowly)
  const endless = { stop: { generations: 1e9 } }
  await runs.run(digits({ ...endless, plugins: ['slowly.mjs'] }), { steps: 1 })
  const { call, events } = startService(space)
  await call('plugins.agree', { fingerprint: (await call('plugins.pending', { run: 1 })).fingerprint })
  const owner = () => database.number('SELECT owner_pid FROM runs WHERE id = 1')
  async function movesOn() {
    const { generations } = getRun(database, 1)
    await expect.poll(() => getRun(database, 1).generations).toBeGreaterThan(generations)
  }
  async function expectUndisturbed() {
    await expectSound(database, [1])
    const { generations, digest } = getRun(database, 1)
    expect((await runs.run(digits(endless), { budget: { generations } })).digest).toBe(digest)
  }
  /** Between two commits, since nobody else could write otherwise. It then seems to have been so for long. */
  const freeze = (subprocess) =>
    database.write(() => {
      const state = () => execFileSync('ps', ['-o', 'stat=', '-p', subprocess.pid], { encoding: 'utf8' })
      do subprocess.kill('SIGSTOP')
      while (!state().includes('T'))
      database.run('UPDATE runs SET owner_seen_at = 0')
    })
  return { ...runs, call, events, owner, movesOn, expectUndisturbed, freeze }
}

test('each sees the run that the other has, and cannot take it', async () => {
  const { space, call, events, owner, movesOn, expectUndisturbed } = await shared()
  await call('run.resume', { run: 1 })
  expect(await commandLine(space, ['resume', 1])).toMatchObject({
    exitCode: 2,
    stderr: `Run 1 is already running, in process ${process.pid}.`,
  })
  await movesOn()
  await call('run.pause', { run: 1 })

  const resumed = commandLine(space, ['resume', 1])
  await expect.poll(owner).toBe(resumed.pid)
  events.length = 0
  await movesOn()
  await expect.poll(() => events).toContainEqual({ event: 'runs.changed' })
  for (const name of ['run.resume', 'run.step', 'run.pause', 'run.stop', 'run.prune'])
    await expect(call(name, { run: 1 }), name).rejects.toThrow(/running/)
  await call('runs.label', { runs: [1], name: 'Renamed meanwhile' })
  resumed.kill('SIGINT')
  expect((await resumed).exitCode).toBe(0)
  await expectUndisturbed()
})

test('of three that resume at once, one gets the run', async () => {
  const { space, database, call, owner, movesOn, expectUndisturbed } = await shared()
  // Each waits in the plug-in, just short of asking for the lease, until all are there.
  database.run(
    `UPDATE run_plugins SET source = ? || source`,
    `import { appendFileSync, existsSync } from 'node:fs'
     if (process.pid !== ${process.pid}) appendFileSync(${JSON.stringify(space.path('ready'))}, 'ready\\n')
     while (process.pid !== ${process.pid} && !existsSync(${JSON.stringify(space.path('go'))}))
       Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1)\n`,
  )
  database.run('UPDATE runs SET revision = revision + 1')
  await call('plugins.agree', { fingerprint: (await call('plugins.pending', { run: 1 })).fingerprint })
  const rivals = [1, 2].map(() => commandLine(space, ['resume', 1]))
  await expect.poll(() => space.lines('ready')).toHaveLength(2)
  space.write('go', '')
  const refusal = await call('run.resume', { run: 1 }).catch(({ message }) => message)
  await movesOn()
  const words = `Run 1 is already running, in process ${owner()}.`
  expect(refusal).toBe(owner() === process.pid ? undefined : words)
  const winner = rivals.find(({ pid }) => pid === owner())
  for (const loser of rivals.filter((rival) => rival !== winner))
    expect(await loser).toMatchObject({ exitCode: 2, stderr: words })
  await (winner ? (winner.kill('SIGINT'), winner) : call('run.pause', { run: 1 }))
  expect(database.number(`SELECT count(*) FROM log WHERE message = 'Resumed.'`)).toBe(1)
  await expectUndisturbed()
})

test('a frozen owner goes on if nobody took its run, and otherwise writes nothing more', async () => {
  const { space, database, call, owner, movesOn, expectUndisturbed, freeze } = await shared()
  const frozen = commandLine(space, ['resume', 1])
  await expect.poll(owner).toBe(frozen.pid)
  await movesOn()
  freeze(frozen)
  expect((await call('run.get', { run: 1 })).status).toBe('interrupted')
  frozen.kill('SIGCONT')
  await movesOn()
  expect([owner(), getRun(database, 1).status]).toEqual([frozen.pid, 'running'])

  freeze(frozen)
  await call('run.resume', { run: 1 })
  await movesOn()
  frozen.kill('SIGCONT')
  expect(await frozen).toMatchObject({
    exitCode: 1,
    stdout: '',
    stderr: expect.stringContaining('taken over run 1'),
  })
  await movesOn()
  expect(owner()).toBe(process.pid)
  await call('run.pause', { run: 1 })
  await expectUndisturbed()
})

test.each([
  ['run.changeSettings', { search: { algorithm: 'generational' }, stop: {} }],
  ['whatIf.add', { id: 1, changes: [] }],
])('a silent owner, who would not know of it, loses the run to %s', async (name, input) => {
  const { space, database, run } = bench()
  await run(digits(), { steps: 2 })
  const lease = takeLease(database, 1)
  database.run('UPDATE runs SET owner_seen_at = 0')
  await startService(space).call(name, { run: 1, ...input })
  expect(() => renewLease(database, lease)).toThrow('taken over')
})

test("another program's lock refuses a request in words, and only holds up a run", async () => {
  const { space, database } = bench()
  const write = (options) => {
    const other = new Database(space.database, { busyMilliseconds: 10, ...options })
    try {
      return other.run(`REPLACE INTO consents VALUES ('written', 'now')`).changes
    } finally {
      other.close()
    }
  }
  database.write(() => expect(() => write({})).toThrow(/runs.db is locked by another program.*try again/))

  const holder = new Worker(
    `const { parentPort, workerData } = require('node:worker_threads')
     const connection = new (require('better-sqlite3'))(workerData).exec('BEGIN IMMEDIATE')
     parentPort.once('message', () => setTimeout(() => connection.close(), 200))
     parentPort.postMessage('locked')`,
    { eval: true, workerData: space.database },
  )
  await once(holder, 'message')
  holder.postMessage('let go soon')
  expect(write({ isPatient: true })).toBe(1)
})
