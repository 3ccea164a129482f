import { expect, test } from 'vitest'
import { variableSettings } from '#service/experiments/settings.ts'
import { fittingPresets, survey } from '#service/projects/feedback.ts'
import { applyEdits, withValue } from '#shared/editing/document.ts'
import { withEvaluator, withFunctionKind } from '#shared/editing/functions.ts'
import { projectFrom, TEMPLATES } from '#shared/editing/templates.ts'
import { cultivarJson } from '../support/cli.ts'
import { load, planOf, problemsOf } from '../support/engine.ts'
import { readJson } from '../support/files.ts'
import { restless } from '../support/inspection.ts'
import { balancing } from '../support/networkFiles.ts'
import { digits } from '../support/projects.ts'
import { csvOf } from '../support/regression.ts'
import { startService } from '../support/service.ts'
import { bench } from '../support/vitest.ts'

const template = (title) =>
  projectFrom(
    TEMPLATES.find((one) => one.title === title),
    'Test',
  )
const TASK = { kind: 'task' }

function fixed(project, label) {
  const fixes = load(project)
    .check()
    .flatMap(({ fixes = [] }) => fixes)
  expect(fixes.map((fix) => fix.label)).toContain(label)
  return applyEdits(project, fixes.find((fix) => fix.label === label).edits)
}

test.each(['Neural network', 'Control law'])(
  'the template "%s" runs as it is, and as the other kind',
  async (title) => {
    const project = template(title)
    const other = withFunctionKind(
      { ...project, search: planOf(project).search.settings },
      project.representation.kind === 'cgp' ? 'neat' : 'cgp',
    )
    expect([problemsOf(project), problemsOf(other)]).toEqual([[], []])
    const { bestFitness } = await bench().run({ ...project, stop: { generations: 1 } })
    expect(bestFitness[0]).toBeGreaterThan(1)
  },
)

test('a project that is given a task is a click from running, for each thing that no longer fits', () => {
  const formula = withEvaluator({ ...template('Formula'), stop: { target: 0 } }, TASK, null)
  const mended = fixed(formula, 'Maximize steps instead')
  expect([problemsOf(mended), mended.stop]).toEqual([[], {}])
  const library = fixed(
    withEvaluator(digits({ search: { maxAge: 3 } }), TASK, null),
    'Replace the structure with "neat"',
  )
  expect(problemsOf(fixed(library, 'Maximize steps instead'))).toEqual([])
  const damped = withValue(balancing({ kind: 'cart-pole' }), ['objectives', 1], {
    name: 'damping',
    goal: 'maximize',
  })
  expect(problemsOf(fixed(withValue(damped, ['search'], {}), 'Remove the objective'))).toEqual([])
})

test("a network keeps a task's inputs and outputs when it leaves it, and gives them up for another's", async () => {
  const project = template('Neural network')
  const alone = withEvaluator(project, undefined, (await survey(load(project))).ports)
  expect(alone.representation.outputs).toEqual(['force'])
  expect(problemsOf(fixed(alone, 'Minimize size instead'))).toEqual([])
  expect(problemsOf({ ...withEvaluator(alone, TASK, (await survey(load(alone))).ports), stop: {} })).toEqual(
    [],
  )
})

test('a task that cannot be won as it is set gets a warning and its cure', () => {
  const project = balancing({ kind: 'cart-pole', velocities: false, steps: 200 }, { stop: { target: 3000 } })
  expect(problemsOf(project)).toHaveLength(2)
  expect(problemsOf(fixed(fixed(project, 'Allow loops'), 'Stop at 200'))).toEqual([])
})

test("presets and experiments offer NEAT's settings to networks alone", async () => {
  const titles = (title) => fittingPresets(load(template(title))).map((preset) => preset.title)
  expect(titles('Neural network')).toEqual(expect.arrayContaining(['Classic NEAT', 'Many species']))
  expect(titles('Control law')).not.toContain('Classic NEAT')
  const settings = await variableSettings(planOf(template('Neural network')), restless())
  const byPath = Object.fromEntries(settings.map((setting) => [setting.path, setting]))
  expect(Object.keys(byPath)).toEqual(
    expect.arrayContaining(['search.addNode', 'search.compatibility.weight']),
  )
  expect(byPath['representation.recurrent']).toMatchObject({ value: false, choices: [true, false] })
  expect(byPath).not.toHaveProperty(['representation.inputs'])
})

test('a table is imported for a network, with a note on the columns that are far from ±1', async () => {
  const { space, call } = startService()
  const file = space.write(
    'data.csv',
    csvOf('near,large,tiny,y', 40, (row) => [row / 40, 100 * row, row / 1e4, Math.sin(row)]),
  )
  const imported = await cultivarJson(space, 'import', file, '--target', 'y', '--network')
  expect(imported.notes.at(-1)).toContain('Far from that: "large" (0 to 3900), "tiny" (0 to 0.0039).')
  expect(readJson(imported.file).representation.kind).toBe('neat')
  expect((await bench().run(imported.file, { budget: { generations: 1 } })).generations).toBe(1)
  const notes = (choice) => call('table.check', { file, targets: ['y'], ...choice })
  expect(await notes({ network: true })).toEqual(imported.notes)
  expect(
    [await notes({}), await notes({ network: true, inputs: ['near'] })].map(({ length }) => length),
  ).toEqual([1, 1])
})
