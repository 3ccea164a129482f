import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { cultivar, cultivarJson } from '../support/cli.ts'
import { arena, sphere, tradeOff } from '../support/comparison.ts'
import { workspace } from '../support/vitest.ts'

test("compare gives the service's numbers, as JSON, in words and as a report", async () => {
  const { many, compare, space } = arena()
  const named = {
    'size=10': await many(4, tradeOff()),
    brief: await many(4, tradeOff({ stop: { generations: 1 } })),
  }
  const groups = ['compare', '--group', 'size=10=1,2-4', '--group', 'brief=5-8']
  const flags = '--on evaluations --objective far --budget 150 --target -3 --reference 90,-90 --full'.split(
    ' ',
  )
  const [plain, full, words] = await Promise.all([
    cultivarJson(space, ...groups),
    cultivarJson(space, ...groups, ...flags),
    cultivar(space, ...groups, '--on', 'hypervolume', '--report', 'out.html'),
  ])
  const expected = await compare(named)
  expect(plain).toEqual({
    ...expected,
    groups: expected.groups.map((group) => ({ ...group, curve: undefined, fronts: undefined })),
  })
  expect(full).toEqual(
    await compare(named, { on: 'evaluations', objective: 1, budget: 150, target: -3, reference: [90, -90] }),
  )

  const { verdict, warnings } = await compare(named, { on: 'hypervolume' })
  expect(words.stdout.split('\n').at(-1)).toBe(verdict)
  expect(words.stdout).toMatch(/^stop\.generations +20 +1$/m)
  expect(words.stderr).toContain(`Warning: ${warnings[0]}`)
  expect(readFileSync(space.path('out.html'), 'utf8')).toContain('The Pareto fronts of all the runs')
})

test('bad input exits with 2, and says what is wrong', async () => {
  const { many, space } = arena()
  await many(1, tradeOff({ stop: { generations: 0 } }))
  const cases = [
    ['', 'Name the runs to compare'],
    ['--group 1,2', 'Expected a name and its runs'],
    ['--group a=1,,2', "Expected a run's number"],
    ['--group a=3-1', 'runs backwards'],
    ['--group a=1-2', 'There is no run 2'],
    ['--group a=1 --objective fur', 'far'],
    ['--group a=1 --reference 1,x', 'found "x"'],
    ['--group a=1 --report runs.db', 'ends in .html'],
  ]
  const results = await Promise.all(
    cases.map(([line]) => cultivar(space, 'compare', ...line.split(' ').filter(Boolean))),
  )
  expect(results).toMatchObject(
    cases.map(([, words]) => ({ exitCode: 2, stdout: '', stderr: expect.stringContaining(words) })),
  )
})

test("an experiment's comparison warns of the runs that failed", async () => {
  const space = workspace()
  const project = sphere({
    objectives: [{ name: 'f', goal: 'minimize', formula: 'sqrt(level)' }],
    constants: { level: 1 },
  })
  const vary = ['--vary', 'constants.level=1,-1', '--seeds', 1]
  const { comparison } = await cultivarJson(space, 'experiment', space.project(project), ...vary)
  const warnings = [
    'Run 2 of the experiment failed or was stopped, and is left out, which may flatter its group.',
  ]
  expect(comparison.warnings).toEqual(warnings)
  expect(await cultivarJson(space, 'compare', '--experiment', 1)).toMatchObject({ warnings })
})
