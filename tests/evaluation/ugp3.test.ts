import { chmodSync, existsSync, readdirSync, symlinkSync, truncateSync } from 'node:fs'
import { expect, test } from 'vitest'
import { readFitnessLine } from '#evaluation/command/ugp3/fitnessFile.ts'
import { consentRequestOf } from '#service/projects/consent.ts'
import { tryOut } from '#service/projects/feedback.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { RunControl } from '#service/running/runControl.ts'
import { SideScorer } from '#service/inspecting/sideScorer.ts'
import { isAlive } from '../support/files.ts'
import { scoredBy } from '../support/projects.ts'
import { bench, lacks } from '../support/vitest.ts'

const each = (body) => `for file; do read n < "$file"; ${body}; done >> fitness.out`

/** The evaluator has the folder `own`, and finds the workspace by `..`. */
function ugp3(script, settings = {}, rest = {}) {
  const made = bench()
  chmodSync(made.space.write('own/score.sh', `#!/bin/sh\n${script}\n`), 0o755)
  made.space.write('log', '')
  const evaluator = {
    protocol: 'ugp3',
    command: ['./score.sh '],
    folder: 'own',
    fileName: 'i%s.in',
    batch: 6,
    retries: 0,
    ...settings,
  }
  return { ...made, file: made.space.project(scoredBy('', { evaluator, stop: { generations: 3 }, ...rest })) }
}
const scores = (result) => result.records().map(({ text, fitness }) => [Number(text), fitness[0]])

test('the evaluator gets what ugp3 gives it, in a private copy with modes and links', async () => {
  const { run, space, file } = ugp3(
    `echo "$* | $UGP3_OFFSPRING | $(xargs < individualsToEvaluate.txt) | $UGP3_GENERATION $UGP3_FITNESS_FILE $UGP3_VERSION" >> ../log
    pwd >> ../folders; echo fine > /dev/stderr || exit; test -L near && test ! -e .git || exit; echo changed > far
    ${each('echo "-$n 7 a comment"')}; exit 3`,
    {},
    { stop: { generations: 1 } },
  )
  for (const name of ['folders', 'own/.git/HEAD', 'own/data']) space.write(name, '')
  symlinkSync('data', space.path('own/near'))
  symlinkSync(space.path('own/data'), space.path('own/far'))
  const result = await run(file)
  for (const [n, score] of scores(result)) expect(score).toBe(-n)
  const said = (names, generation) => `${names} | ${names} | ${names} | ${generation} fitness.out 3.4`
  expect(space.lines('log').slice(0, 2).sort()).toEqual([
    said('i1.in i2.in i3.in', 0),
    said('i4.in i5.in i6.in', 0),
  ])
  expect(space.lines('log').at(-1)).toContain('| 1 fitness.out')
  expect([...new Set(space.lines('folders'))].map(existsSync)).toEqual([false, false])
  expect(readdirSync(space.path('own')).sort()).toEqual(['.git', 'data', 'far', 'near', 'score.sh'])
  expect(space.lines('own/data')).toEqual([])
})

test.each([
  ['crashes', each('[ $((n % 3)) = 0 ] && kill -9 $$; echo $n'), true],
  ['kills its whole group', each('[ $((n % 3)) = 0 ] && kill -9 0; echo $n'), true],
  ['skips a line', each('[ $((n % 3)) = 0 ] || echo $n'), true],
  ['writes an error', each('[ $((n % 3)) = 0 ] && echo oops || echo $n'), true],
  ['reads the first file', 'cat "$1" > fitness.out', false],
  ['reads the last file', 'for file; do cat "$file" > fitness.out; done', false],
  ['writes a line too many', each('echo $n; echo 0'), false],
])('an evaluator that %s costs no other candidate its score', async (_, script, hasFailures) => {
  const { run, space, file } = ugp3(script, {}, { stop: { generations: 1 } })
  space.write('own/fitness.out', '1\n2\n3\n4\n5\n6\n')
  const [one, four] = [await run(file, { workers: 1 }), await run(file, { workers: 4 })]
  for (const [n, score] of scores(one)) expect(score).toBe(hasFailures && n % 3 === 0 ? null : n)
  expect(one.failures > 0).toBe(hasFailures)
  expect([four.digest, four.evaluations]).toEqual([one.digest, one.evaluations])
})

test('batches are given up for an evaluator that reads one file, and never tried without %s', async () => {
  const widths = async (settings) => {
    const { run, space, file } = ugp3('echo $# >> ../log; cat "$1" > fitness.out', settings, {
      stop: { generations: 8 },
    })
    expect((await run(file, { workers: 1 })).failures).toBe(0)
    return space.lines('log').filter((width) => width > 1).length
  }
  expect([await widths({}), await widths({ fileName: 'in/one.txt' })]).toEqual([3, 0])
})

test.skipIf(lacks('ps'))('a hang fails one candidate, and nothing is left running', async () => {
  const script = each('sleep 600 & echo $! >> ../log; [ $file = i2.in ] && wait; echo $n')
  const { run, space, file } = ugp3(script, { timeout: 1 }, { stop: { generations: 0 } })
  const failed = (await run(file)).records().filter(({ failure }) => failure)
  expect(failed).toMatchObject([{ id: 2, failure: expect.stringContaining('timeout of 1 s') }])
  await expect.poll(() => space.lines('log').filter(isAlive)).toEqual([])
})

test('#stop ends the run with its generation, whatever the workers and across a pause; it can then go on', async () => {
  const script = `${each('echo $n')}; echo $UGP3_GENERATION >> ../log
    if [ $UGP3_GENERATION = 1 ] && [ ! -s ../asked ]; then echo yes > ../asked; echo '#stop now' >> fitness.out
      while [ -s ../hold ]; do sleep 0.01; done; fi`
  const { run, resume, space, file } = ugp3(script, { batch: 2 })
  space.write('hold', '')
  space.write('asked', '')
  const whole = await run(file, { workers: 3 })
  expect([whole.status, whole.reason, whole.generations]).toEqual(['finished', 'evaluator', 1])

  space.write('asked', '')
  space.write('hold', 'yes')
  const control = new RunControl()
  const pausing = run(file, { workers: 1, control })
  await expect.poll(() => space.lines('asked'), { timeout: 20_000 }).toEqual(['yes'])
  control.request('pause')
  space.write('hold', '')
  expect(await pausing).toMatchObject({ status: 'paused', generations: 0 })
  expect(await resume(2)).toMatchObject({ reason: 'evaluator', digest: whole.digest })
  expect(await resume(2)).toMatchObject({ reason: 'generations', generations: 3 })
})

test("a stop file ends the run, in the user's folder or in a copy", async () => {
  const { run, space, file } = ugp3(
    `${each('echo $n')}; [ $UGP3_GENERATION = 2 ] && touch UGP3_STOP_REQUESTED`,
  )
  expect(await run(file)).toMatchObject({ reason: 'evaluator', generations: 2 })
  space.write('own/UGP3_STOP_REQUESTED', '')
  expect(LoadedProject.read(file).check()).toMatchObject([{ message: expect.stringContaining('will stop') }])
  expect(await run(file)).toMatchObject({ reason: 'evaluator', generations: 0 })
})

test('trials, variants and a try work, and the database is not copied', async () => {
  const script = `ls runs.db* && exit; ${each('echo $n comment')}`
  const { run, space, database, file } = ugp3(
    script,
    { folder: '.', command: ['own/score.sh'] },
    { noise: { trials: 2 } },
  )
  const result = await run(file)
  for (const [n, score] of scores(result)) expect(score).toBe(n)
  const { history } = result.saved
  const { signal } = new AbortController()
  const items = [2, 3, 4].map((id) => history.individual(id))
  const scorer = new SideScorer(database, result.saved, history.individual(1))
  expect(await scorer.score(items, signal, (_, { fitness }) => fitness, 1)).toEqual(
    items.map(({ fitness }) => fitness),
  )
  const tried = await tryOut(LoadedProject.read(file), 1, space.database, signal)
  expect([tried.fitness, tried.output]).toEqual([[Number(tried.text)], `${Number(tried.text)} comment`])
})

test('a folder too large to copy, and a fitness file that workers would share, are refused', async () => {
  const large = ugp3('')
  truncateSync(large.space.write('own/data', ''), 3 * 2 ** 30)
  expect(await large.run(large.file)).toMatchObject({
    status: 'failed',
    error: expect.stringContaining('more than 2 GB'),
  })
  const linked = ugp3('', { fitnessFile: 'out/log' })
  symlinkSync(linked.space.folder, linked.space.path('own/out'))
  expect((await linked.run(linked.file)).error).toContain('behind a link')
  expect(existsSync(linked.space.path('log'))).toBe(true)
})

test.each([
  [{ command: ['./missing --fast'] }, 'Cannot find a program "./missing"'],
  [{ command: ['sh other.sh'] }, 'There is no file "other.sh"'],
  [{ command: ['score.lua'] }, 'does not load Lua'],
  [{ folder: 'nowhere' }, 'There is no folder'],
  [{ fitnessFile: '../fitness.out' }, 'inside the folder'],
  [{ fileName: '/tmp/i%s' }, 'inside the folder'],
  [{ needs: ['sh', 'no-such-compiler'] }, 'needs no-such-compiler, which is not installed'],
  [{ processor: process.arch === 'x64' ? 'arm64' : 'x86-64' }, 'runs only on'],
])('check reports %j', (settings, message) => {
  expect(LoadedProject.read(ugp3('', settings).file).check()).toMatchObject([
    { message: expect.stringContaining(message) },
  ])
})

test('consent covers the shell line and the files that it names', () => {
  const { space, file } = ugp3('', { command: ['./score.sh --table="my data"', '<in.txt'] })
  for (const name of ['own/in.txt', 'own/my data']) space.write(name, 'one')
  const request = () => consentRequestOf(LoadedProject.read(file))
  const before = request()
  expect(before).toMatchObject({ isShell: true, folder: space.path('own') })
  expect(before.files.map(({ name }) => name).sort()).toEqual(['./score.sh', 'in.txt', 'my data'])
  space.write('own/score.sh', 'changed')
  expect(request().fingerprint).not.toBe(before.fingerprint)
})

test('a fitness line is numbers by place, which formulas can name too', () => {
  const read = (line, ...further) =>
    readFitnessLine(line, { positional: ['a', 'b'], required: ['a', 'b', ...further] })
  expect(read('1e2\t-.5 9 word', 'f3')).toEqual({ measures: { a: 100, b: -0.5, f3: 9 } })
  expect(
    [read('1'), read('1 nan'), read('1,5 2'), read('1 2', 'mass')].map(({ failure }) => failure),
  ).toEqual(
    ['expected 2 numbers', '"nan" is not', '"1,5" is not', 'no measure "mass"'].map((part) =>
      expect.stringContaining(part),
    ),
  )
})
