import { rmSync } from 'node:fs'
import { expect, test } from 'vitest'
import { openRun } from '#hosts/api/main.ts'
import { InputError } from '#shared/problems.ts'
import { cultivarHere, jsonHere } from '../support/inProcess.ts'
import { ofSquares, squares } from '../support/plugins.ts'
import { startService } from '../support/service.ts'
import { bench, workspace } from '../support/vitest.ts'

const SCORE = 'echo called >> calls; echo 1\n'
const scored = {
  evaluator: { kind: 'command', command: ['sh', 'score.sh'] },
  objectives: [{ name: 'total', goal: 'maximize' }],
  search: { algorithm: 'plus', mu: 1, lambda: 1 },
  stop: { generations: 0 },
}

/** `theirs` made the run, and notes when its code runs. It is run 1 of `mine`. */
async function imported(project) {
  const { space: theirs, run } = bench()
  theirs.write('own.ts', squares(theirs))
  theirs.write('score.sh', SCORE)
  await run(project)
  const [mine, file] = [workspace(), theirs.path('a.cultivar-run')]
  await jsonHere(theirs, 'export', 1, '-o', file)
  for (const name of ['loads', 'calls']) rmSync(theirs.path(name), { force: true })
  await jsonHere(mine, 'import', file)
  return { theirs, mine, file }
}

test("an imported run's plug-ins wait for --trust, which the window then honours", async () => {
  const { theirs, mine } = await imported(ofSquares(scored))
  const own = mine.project({
    ...ofSquares(),
    plugins: [],
    search: {},
    representation: { kind: 'genes', genes: [{ name: 'x', type: 'integer', min: 0, max: 400, count: 8 }] },
  })
  for (const words of [
    ['show', 1],
    ['lineage', 1],
    ['population', 1],
    ['fork', 1],
    ['resume', 1],
    ['rerun', 1],
    ['export', 1, '-o', mine.path('all.csv')],
    ['compare', '--group', 'a=1', '--report', mine.path('report.html')],
    ['run', own, '--start-run', 1],
  ]) {
    const { exitCode, stdout, stderr } = await cultivarHere(mine, ...words)
    expect([exitCode, stdout], words[0]).toEqual([2, ''])
    expect(stderr).toMatch(/own\.ts:.*A square number.*score\.sh.*--trust/s)
  }
  await expect(openRun(1, mine.database).run()).rejects.toThrow(InputError)
  expect(await jsonHere(mine, 'runs')).toHaveLength(1)
  expect(theirs.lines('loads')).toEqual([])

  const shown = await jsonHere(mine, 'show', 1, '--trust')
  expect(theirs.lines('loads')).toEqual(['loaded'])
  expect(await jsonHere(mine, 'show', 1)).toEqual(shown)
  // To read it is no consent to its evaluator.
  expect((await cultivarHere(mine, 'resume', 1)).stderr).toContain('["sh","score.sh"]')
  expect(await startService(mine).call('plugins.pending', { run: 1 })).toBeNull()
})

test("an imported run's evaluator waits for --trust, in a fork too, and again when it changes", async () => {
  const representation = { kind: 'genes', genes: [{ name: 'x', type: 'real', min: 0, max: 1 }] }
  const { theirs, mine } = await imported({ format: 1, name: 'Theirs', representation, ...scored })
  expect(await jsonHere(mine, 'fork', 1)).toMatchObject({ run: 2 })
  const goOn = ['resume', 2, '--generations', 2, '--set', 'search.lambda=2']
  for (const words of [['resume', 1], ['rerun', 1], goOn]) {
    const { exitCode, stderr } = await cultivarHere(mine, ...words)
    expect(exitCode).toBe(2)
    for (const part of [theirs.folder, '["sh","score.sh"]', SCORE]) expect(stderr).toContain(part)
  }
  await expect(openRun(1, mine.database).run()).rejects.toThrow('"trust: true"')
  expect(theirs.lines('calls')).toEqual([])

  expect(await jsonHere(mine, ...goOn, '--trust')).toMatchObject({ status: 'finished', generations: 2 })
  expect(theirs.lines('calls')).not.toEqual([])
  theirs.write('score.sh', `${SCORE}# Changed.\n`)
  expect((await cultivarHere(mine, 'resume', 2)).exitCode).toBe(2)
  expect(await openRun(2, mine.database).run({ trust: true })).toMatchObject({ status: 'finished' })
})
