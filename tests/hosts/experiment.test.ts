import { fork } from 'node:child_process'
import { once } from 'node:events'
import { rmSync } from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { addFactor } from '../../src-main/hosts/cli/factors.ts'
import { cultivar, cultivarJson } from '../support/cli.ts'
import { root } from '../support/files.ts'
import { digits, scoredBy } from '../support/projects.ts'
import { startService } from '../support/service.ts'
import { bench, workspace } from '../support/vitest.ts'

const poll = (look) => expect.poll(look, { timeout: 15_000, interval: 20 })
const digestsOf = (database) =>
  database.all('SELECT digest FROM runs ORDER BY id').map(({ digest }) => digest)

/** With one worker, it hangs in the last generation of the second run for as long as `gate` is there. */
const SCRIPT = `read n < "$1"; echo $n >> calls
while [ -e gate ] && [ $(wc -l < calls) -ge 11 ]; do sleep 0.02; done; echo $n`
function hanging(space) {
  space.write('score.sh', SCRIPT)
  const evaluator = { command: ['sh', 'score.sh', '{file}'] }
  return space.project(scoredBy('', { evaluator, search: { mu: 2, lambda: 2 }, stop: { generations: 2 } }))
}
const hangs = (space, calls = 11) => poll(() => space.lines('calls').length).toBe(calls)

async function unbrokenDigests() {
  const { run, space, database } = bench()
  for (const seed of [1, 2, 3]) await run(hanging(space), { seed })
  return digestsOf(database)
}

test('values are JSON or bare words', () => {
  const values = (text) => addFactor(`a.b=${text}`)[0].values
  expect(values('50, 1e2,.5,true,bit-flip,x=y')).toEqual([50, 100, 0.5, true, 'bit-flip', 'x=y'])
  expect(values('{"kind":"a","n":[1,2]},[3,4],"5,\\"]"')).toEqual([{ kind: 'a', n: [1, 2] }, [3, 4], '5,"]'])
  for (const bad of ['', '1,,2', '{"kind":1,2', '"open', '1e999']) expect(() => values(bad)).toThrow()
  expect(() => addFactor('=1')).toThrow(/Expected a setting/)
})

test('the command runs an experiment, warns of an unfair budget, and refuses bad input', async () => {
  const space = workspace()
  const file = space.project(digits())
  for (const [words, message] of [
    [[file, '--vary', 'search.lamda=4'], /Did you mean "lambda"/],
    [['--resume', 9], /no experiment 9/],
    [[], /either a project/],
  ]) {
    expect(await cultivar(space, 'experiment', ...words)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(message),
    })
  }
  const words = ['--vary', 'search.lambda=4,8', '--seeds', 2, '--generations', 3, '--name', 'Mine', '--json']
  const { stdout, stderr, exitCode } = await cultivar(space, 'experiment', file, ...words)
  expect([exitCode, stderr]).toEqual([0, expect.stringContaining('Try --evaluations 24.')])
  expect(JSON.parse(stdout)).toMatchObject({
    ...{ experiment: 1, status: 'finished' },
    groups: [
      { name: 'lambda 4', runs: [1, 3] },
      { name: 'lambda 8', runs: [2, 4] },
    ],
  })
  expect(await cultivarJson(space, 'experiments')).toMatchObject([{ name: 'Mine', ended: 4 }])
})

test('Ctrl-C pauses, a kill interrupts, no window steps in, and resuming gives the same digests', async () => {
  const { space, database } = bench()
  const { call } = startService(space)
  space.write('gate', '')
  const first = cultivar(space, 'experiment', hanging(space), '--seeds', 3, '--workers', 1)
  await hangs(space)
  expect((await cultivar(space, 'experiment', '--resume', 1)).stderr).toMatch(/already running/)
  first.kill('SIGINT')
  expect(await first).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining('Experiment 1 paused: 1 of 3 runs ended.'),
    stderr: expect.stringContaining('cultivar experiment --resume 1'),
  })

  const second = cultivar(space, 'experiment', '--resume', 1)
  await hangs(space, 12)
  second.kill('SIGKILL')
  rmSync(space.path('gate'))
  await second
  await sleep(600)
  expect(await call('experiment.get', { experiment: 1 })).toMatchObject({
    status: 'interrupted',
    groups: [{ statuses: ['finished', 'interrupted', 'queued'] }],
  })
  expect((await cultivarJson(space, 'experiment', '--resume', 1)).status).toBe('finished')
  expect(digestsOf(database)).toEqual(await unbrokenDigests())
})

test('when the engine is killed, one of the next two goes on by itself, with the same digests', async () => {
  const { space, database } = bench()
  space.write('gate', '')
  const engine = fork(path.join(root, 'out', 'node', 'engineProcess.js'), {
    env: { ...process.env, CULTIVAR_DB: space.database },
    execArgv: [],
  })
  onTestFinished(() => void engine.kill('SIGKILL'))
  await once(engine, 'message')
  const create = async (agreed) => {
    const input = { file: hanging(space), seeds: 3, workers: 1, agreed }
    engine.send({ id: 1, name: 'experiment.create', input })
    for (;;) {
      const message = JSON.parse((await once(engine, 'message'))[0])
      if (message.id) return message
    }
  }
  await create((await create()).refusal.consent.fingerprint)
  await hangs(space)
  engine.kill('SIGKILL')
  await once(engine, 'exit')
  rmSync(space.path('gate'))

  const [{ call }] = [startService(space), startService(space)]
  await poll(() => call('experiment.get', { experiment: 1 })).toMatchObject({ status: 'finished' })
  expect(digestsOf(database)).toEqual(await unbrokenDigests())
  // Only the evaluation that the kill cut short was made twice.
  expect(space.lines('calls')).toHaveLength(database.number('SELECT sum(evaluations) FROM runs') + 1)
})
