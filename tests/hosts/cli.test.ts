import { readFileSync } from 'node:fs'
import path from 'node:path'
import { execa } from 'execa'
import { describe, expect, test } from 'vitest'
import which from 'which'
import { cultivar, cultivarJson, launcher } from '../support/cli.ts'
import { acceptance, example, isAlive, root } from '../support/files.ts'
import { digits, oneNumber, project, scoredBy } from '../support/projects.ts'
import { lacks, workspace } from '../support/vitest.ts'

describe.skipIf(lacks('awk'))('the register machine', () => {
  const file = acceptance('register-machine')

  test('runs as written, with no failure, to a winner that scores the same again', async () => {
    const space = workspace()
    const result = await cultivarJson(space, 'run', file, '--seed', 1)
    expect(result).toMatchObject({ run: 1, status: 'finished', reason: 'evaluations', failures: 0 })
    const { stdout } = await execa('awk', ['-f', file.replace('cultivar.json', 'awk')], {
      input: result.best.text,
    })
    expect(result.best.fitness).toEqual([Number(stdout), result.best.text.match(/[^:]\n/g).length])
    expect(stdout).toBe('0')
    const shown = await cultivarJson(space, 'show', 1)
    expect(shown).toMatchObject({ ...result.best, operator: expect.any(String) })
    expect((await cultivarJson(space, 'show', 1, shown.parents[0])).generation).toBeLessThan(shown.generation)
  })

  test('has one digest for 1 and 2 workers, and for 40 generations and 20 plus 20', async () => {
    const space = workspace()
    const run = (...words) => cultivarJson(space, 'run', file, '--seed', 7, ...words)
    const [one, half] = await Promise.all([
      run('--workers', 1, '--generations', 40),
      run('--workers', 2, '--generations', 20),
    ])
    const { digest, evaluations, generations } = await cultivarJson(
      space,
      'resume',
      half.run,
      '--workers',
      2,
      '--generations',
      40,
    )
    expect([digest, evaluations, generations]).toEqual([one.digest, one.evaluations, 40])
    expect(await cultivarJson(space, 'runs')).toMatchObject(
      [1, 2].map((run) => ({ run, status: 'finished', generations: 40 })),
    )
  })
})

test('the pangram example finds a pangram', async () => {
  const { best } = await cultivarJson(
    workspace(),
    'run',
    example('pangram'),
    '--seed',
    1,
    '--generations',
    200,
  )
  expect(new Set(best.text.match(/[a-z]/g)).size).toBe(26)
})

test("flags replace the project's budgets, but not its target", async () => {
  const space = workspace()
  const file = space.project(digits({ stop: { generations: 1, stagnation: 1, target: 300 } }))
  expect(await cultivarJson(space, 'run', file, '--seed', 1, '--evaluations', 100)).toMatchObject({
    reason: 'evaluations',
    evaluations: 100,
  })
  expect((await cultivar(space, 'resume', 1)).stderr).toContain('nothing left to do')
  expect(await cultivarJson(space, 'resume', 1, '--generations', 5000)).toMatchObject({ reason: 'target' })
})

test('check, sample and examples', async () => {
  const space = workspace()
  const good = space.project(digits())
  expect(await cultivar(space, 'check', good, '--json')).toMatchObject({ exitCode: 0, stdout: '[]' })
  const samples = await cultivarJson(space, 'sample', good, '-n', 3, '--seed', 1)
  expect(samples).toEqual(Array(3).fill(expect.stringMatching(/^\d+$/)))
  expect(await cultivarJson(space, 'sample', good, '-n', 3, '--seed', 1)).toEqual(samples)
  expect(await cultivarJson(space, 'examples')).toContainEqual(
    expect.objectContaining({ name: 'Shortest pangram', file: example('pangram') }),
  )
  const bad = await cultivar(space, 'check', space.project(digits({ stopp: {} })), '--json')
  expect([bad.exitCode, JSON.parse(bad.stdout)[0].place]).toEqual([2, 'stopp'])
})

test.each([
  [['run', 'missing.json'], 'no such file'],
  [['run', 'test.cultivar.json', '--seed', 'x'], 'whole number'],
  [['run', 'test.cultivar.json', '--workers', 0], 'from 1 to'],
  [['resume', 9], 'no run 9'],
  [['show', 9], 'no run 9'],
  [['rnu'], 'Did you mean run'],
])('%j is bad input', async (words, message) => {
  const space = workspace()
  space.project(digits())
  expect(await cultivar(space, ...words)).toMatchObject({
    exitCode: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  })
})

test('a run whose evaluator never works exits with 1 and the first error', async () => {
  const space = workspace()
  const { exitCode, stdout, stderr } = await cultivar(
    space,
    'run',
    space.project(scoredBy('echo broken >&2; exit 1')),
    '--generations',
    0,
    '--json',
  )
  expect([exitCode, JSON.parse(stdout).best]).toEqual([1, null])
  expect(stderr).toContain('broken')
})

test('rules that nothing meets give the nearest miss, never a best', async () => {
  const space = workspace()
  const file = space.project(
    scoredBy('echo $n', { max: 50, rules: ['size == 1', 'number(text) > 60'], stop: { evaluations: 100 } }),
  )
  const result = await cultivarJson(space, 'run', file, '--seed', 1)
  expect(result).toMatchObject({
    best: null,
    evaluations: 0,
    nearestMiss: { text: '50\n', brokenRules: ['number(text) > 60'] },
  })
})

test('an infinite score prints as valid JSON, and a Pareto problem as a front', async () => {
  const space = workspace()
  const objectives = [
    { name: 'a', goal: 'maximize', formula: '1 / number(text)' },
    { name: 'b', goal: 'maximize', formula: 'number(text)' },
  ]
  const { front } = await cultivarJson(
    space,
    'run',
    space.project(project(oneNumber(2), { objectives })),
    '--generations',
    3,
  )
  expect(front).toEqual([
    [Infinity, 0],
    [1, 1],
    [0.5, 2],
  ])
})

test('Ctrl-C pauses, ends the evaluators, and prints the result', async () => {
  const space = workspace()
  const running = cultivar(
    space,
    'run',
    space.project(scoredBy('[ $(wc -l < calls) -gt 6 ] && echo $$ >> pids && exec sleep 600; echo $n')),
    '--workers',
    1,
    '--json',
  )
  await expect.poll(() => space.lines('pids')).toHaveLength(1)
  expect((await cultivar(space, 'resume', 1)).stderr).toContain('already running')
  running.kill('SIGINT')
  const { exitCode, stdout } = await running
  expect([exitCode, JSON.parse(stdout)]).toMatchObject([0, { status: 'paused', evaluations: 6, failures: 0 }])
  expect(space.lines('pids').filter(isAlive)).toEqual([])
})

test('Ctrl-C is heard even in the middle of breeding', async () => {
  const space = workspace()
  const described = digits({ search: { mu: 1_000_000 } })
  described.representation.rules = ['size == 40', 'sum(digit.d) <= 5']
  const running = cultivar(space, 'run', space.project(described), '--json')
  await expect.poll(() => cultivarJson(space, 'runs')).toHaveLength(1)
  running.kill('SIGINT')
  expect(JSON.parse((await running).stdout)).toMatchObject({ status: 'paused', individuals: 0 })
})

test.skipIf(lacks('python3') || process.platform === 'win32')(
  'a terminal shows a progress bar; a pipe does not',
  async () => {
    const space = workspace()
    const words = ['run', space.project(digits({ stop: { seconds: 1 } }))]
    const onTerminal = await execa('python3', [
      '-c',
      'import pty, sys; pty.spawn(sys.argv[1:])',
      process.execPath,
      launcher,
      ...words,
      '--db',
      space.database,
    ])
    expect(onTerminal.stdout).toMatch(/░+ \d+% .*generation/)
    expect((await cultivar(space, ...words)).stderr).toBe('')
  },
)

test('the launcher works on every Node on the path, and with no display serves the application', async () => {
  const space = workspace()
  for (const node of new Set(await which('node', { all: true }))) {
    const { stdout: version } = await execa(node, ['-p', 'parseInt(process.versions.node)'])
    if (Number(version) < 20) continue
    expect((await execa(node, [launcher, 'runs', '--json', '--db', space.database])).stdout).toBe('[]')
  }
  if (process.platform !== 'linux') return
  const env = { DISPLAY: '', WAYLAND_DISPLAY: '', CULTIVAR_DB: space.database }
  const started = execa(process.execPath, [path.join(root, 'scripts', 'start.js')], { env })
  const address = /http\S+/.exec(await new Promise((resolve) => started.stdout.once('data', resolve)))[0]
  expect(await (await fetch(address)).text()).toBe(
    readFileSync(path.join(root, 'out', 'renderer', 'index.html'), 'utf8'),
  )
  started.kill('SIGINT')
  expect((await started).stderr).toBe('There is no display, so Cultivar is served to your browser instead.')
})
