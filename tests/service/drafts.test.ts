import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { survey } from '#service/projects/feedback.ts'
import { applyEdits, withValue } from '#shared/editing/document.ts'
import { load } from '../support/engine.ts'
import { example, isAlive } from '../support/files.ts'
import { genes, reals } from '../support/genes.ts'
import { digits, scoredBy } from '../support/projects.ts'
import { startService } from '../support/service.ts'

const library = (changes) =>
  Object.entries(changes).reduce(
    (project, [path, value]) => withValue(project, ['representation', ...path.split('.')], value),
    digits(),
  )
const jump = { text: '{to}', parameters: { to: { type: 'localRef', backward: false } } }

test.each([
  ['Rename to "stop"', digits({ stopp: {} })],
  ['Use "maximize"', digits({ objectives: [{ name: 'f', goal: 'maximise', formula: 'size' }] })],
  ['Use "sqrt"', digits({ rules: ['sqr(size) > 0'] })],
  ['Use "integer"', library({ 'macros.digit.parameters.d.type': 'intger' })],
  ['Use "digit"', library({ 'sections.main.items': [{ macro: 'digti' }] })],
  ['Use "main"', library({ root: 'mian' })],
  ['Create "other"', library({ 'sections.main.items': [{ macro: 'digit' }, { macro: 'other' }] })],
  ['Create "e"', library({ 'macros.digit.text': '{d}{e}{e}' })],
  ['Print it as text', library({ 'macros.digit.text': '{d} { x; }' })],
  ['Swap the ends', library({ 'macros.digit.parameters.d.min': 20 })],
  ['Swap the ends', genes([reals(2, 5, 1)])],
  ['Remove it', library({ 'parameters.spare': { type: 'bits', length: 1 } })],
  ['Add it to "main"', library({ 'macros.spare': { text: 'x' } })],
  ['Raise maxNodes to 20', library({ maxNodes: 5, 'sections.main.size': [20, 20] })],
  [
    'Let it be empty',
    library({
      'sections.main': { kind: 'pool', size: [1, 1], items: [{ section: 'pair' }] },
      'sections.pair': { kind: 'sequence', items: [{ macro: 'digit' }, { section: 'main' }] },
    }),
  ],
  [
    'Add an empty way out',
    library({
      'sections.main': { kind: 'alternative', items: [{ section: 'pair' }] },
      'sections.pair': { kind: 'sequence', items: [{ macro: 'digit' }, { section: 'main' }] },
    }),
  ],
  [
    'Set framesUp to 1',
    library({
      'macros.jump': jump,
      'sections.last': { kind: 'sequence', items: [{ macro: 'jump' }] },
      'sections.main.items': [{ macro: 'digit' }, { section: 'last' }],
    }),
  ],
  ['Remove the rule', library({ rules: ['sum(digit.d) == 200'] })],
  ['Remove the rule', digits({ rules: ['size > 40'] })],
])('the fix %s leaves no problem (%#)', (label, project) => {
  const fix = load(project)
    .check()
    .flatMap(({ fixes }) => fixes ?? [])
    .find((offered) => offered.label === label)
  expect(load(applyEdits(project, fix.edits)).check()).toEqual([])
})

test.each([
  [library({ 'sections.main.size': [1, 3] }), 1110, false],
  [
    library({
      maxDepth: 3,
      'sections.main': { kind: 'alternative', items: [{ macro: 'digit' }, { section: 'pair' }] },
      'sections.pair': { kind: 'sequence', items: [{ section: 'main' }, { section: 'main' }] },
    }),
    110,
    false,
  ],
  [
    genes([
      reals(2),
      { name: 'p', type: 'permutation', length: 4 },
      { name: 'b', type: 'bits', pattern: '-1-' },
    ]),
    96,
    true,
  ],
])('counts the designs of project %#', async (project, count, hasReals) => {
  const { space } = await survey(load(project))
  expect([Math.round(10 ** space.digits), space.hasReals]).toEqual([count, hasReals])
})

test('samples keep coming while the goals are half written', async () => {
  const source = JSON.stringify(digits({ objectives: [{ name: '' }] }))
  expect(
    await startService().call('draft.samples', { file: '/p.json', source, count: 2, seed: 1 }),
  ).toHaveLength(2)
})

describe('trying one sample', () => {
  const tryIt = async ({ call, space }, script) => {
    const input = { file: space.path('p.json'), source: JSON.stringify(scoredBy(script)), seed: 1 }
    return call('draft.try', {
      ...input,
      agreed: (await call('draft.try', input).catch((error) => error)).consent.fingerprint,
    })
  }

  test('shows what went in and came out, and keeps no run', async () => {
    const service = startService()
    const result = await tryIt(service, 'echo note >&2; echo $n')
    expect(result).toMatchObject({
      output: result.text,
      errorOutput: 'note\n',
      fitness: [Number(result.text)],
      failure: null,
    })
    expect(await tryIt(service, 'echo oops')).toMatchObject({
      fitness: [null],
      failure: expect.stringContaining('"oops" is not a number'),
    })
    expect((await service.call('runs.list')).total).toBe(0)
  })

  test('can be cancelled', async () => {
    const service = startService()
    const trying = tryIt(service, 'echo $$ > pid; exec sleep 600')
    await expect.poll(() => service.space.lines('pid')).toHaveLength(1)
    await service.call('scoring.cancel')
    expect([(await trying).failure, isAlive(service.space.lines('pid')[0])]).toEqual(['Cancelled.', false])
  })
})

test("saving never overwrites another program's change or an example, and keeps an unchanged file's bytes", async () => {
  const { call, space } = startService()
  const bytes = Buffer.from('\ufeff{}', 'utf16le')
  const file = space.project(bytes)
  await call('project.save', { file, source: '{}', base: '{}' })
  expect(readFileSync(file).equals(bytes)).toBe(true)

  await call('project.keep', { file, source: 'mine', base: '{}' })
  space.project('theirs')
  await expect(call('project.save', { file, source: 'mine', base: '{}' })).rejects.toThrow(
    'changed by another program',
  )
  expect(await call('project.open', { file })).toMatchObject({
    saved: 'theirs',
    draft: { source: 'mine', base: '{}' },
  })
  expect(await call('project.save', { file, source: 'mine', base: 'theirs' })).toMatchObject({
    saved: 'mine',
    draft: null,
  })
  const shipped = await call('project.open', { file: example('pangram') })
  await expect(
    call('project.save', { file: shipped.file, source: shipped.saved, base: shipped.saved }),
  ).rejects.toThrow('kept as they are')
})

test("saving under another project's name does not destroy that project's unsaved work", async () => {
  const { call, space } = startService()
  const other = space.project('{}')
  await call('project.keep', { file: other, source: 'unsaved', base: '{}' })
  const saving = { file: `${other}.new`, source: 'mine', base: null, as: other }
  await expect(call('project.save', saving)).rejects.toThrow('has unsaved work')
  expect(await call('project.open', { file: other })).toMatchObject({
    saved: '{}',
    draft: { source: 'unsaved' },
  })

  await call('project.keep', { file: other, source: '{}', base: '{}' })
  expect(await call('project.save', saving)).toMatchObject({ saved: 'mine', draft: null })
})

test('a project saved in another folder still names its script and its starting files', async () => {
  const { call, space } = startService()
  for (const name of ['score.js', 'first.txt', 'inner/.keep']) space.write(name, '')
  const evaluator = { kind: 'script', file: 'score.js' }
  const file = space.project(digits({ evaluator, start: { files: ['first.txt', 'not yet.txt'] } }))
  const source = readFileSync(file, 'utf8')
  const as = space.path('inner/copy.cultivar.json')
  const { saved } = await call('project.save', { file, source, base: source, as })
  expect(JSON.parse(saved)).toMatchObject({
    evaluator: { file: '../score.js' },
    start: { files: ['../first.txt', 'not yet.txt'] },
  })
})
