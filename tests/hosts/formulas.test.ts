import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { consentRequestOf } from '#service/projects/consent.ts'
import { tryOut } from '#service/projects/feedback.ts'
import { formulaOf } from '#service/inspecting/formulas.ts'
import { formulaText } from '#shared/functions/simplified.ts'
import { cultivar, cultivarJson } from '../support/cli.ts'
import { load, problemsOf } from '../support/engine.ts'
import { acceptance } from '../support/files.ts'
import { digits, project, scoredBy } from '../support/projects.ts'
import { bench, workspace } from '../support/vitest.ts'

const QUARTIC = 'y = x^4 + x^3 + x^2 + x'

describe('formulas on the command line', () => {
  test('run and show print the formula, and export writes it as code', async () => {
    const space = workspace()
    const { best } = await cultivarJson(space, 'run', acceptance('quartic'), '--seed', 1)
    expect(best.formula).toMatchObject({ lines: [{ text: QUARTIC }], notes: [] })
    const [shown, latex, written, founder] = await Promise.all([
      cultivar(space, 'show', 1),
      cultivar(space, 'export', 1, '--format', 'latex'),
      cultivarJson(space, 'export', 1, '-o', 'best.mjs'),
      cultivarJson(space, 'export', 1, 2, '--format', 'numpy'),
    ])
    expect(shown.stdout).toContain(`${best.text}\nSimplified:\n${QUARTIC}`)
    expect(latex.stdout).toBe('\\[\ny = x^{4} + x^{3} + x^{2} + x\n\\]')
    expect(written).toMatchObject({ id: best.id, format: 'javascript' })
    const code = readFileSync(space.path('best.mjs'), 'utf8')
    expect((await import(`data:text/javascript,${encodeURIComponent(code)}`)).model(2)).toBe(30)
    expect(founder).toMatchObject({ id: 2, text: expect.stringContaining('import numpy') })
  })

  test('export refuses what it cannot write', async () => {
    const { space, run } = bench()
    await run(acceptance('quartic'), { budget: { generations: 1 } })
    await run(digits(), { budget: { generations: 1 } })
    const refusals = [
      [[1, '--format', 'pyton'], 'Did you mean "python"?'],
      [[1, 1, '-o', 'one.csv'], 'Choose a --format'],
      [[1], 'Name a file'],
      [[2, '--format', 'c'], 'cannot be written as code'],
    ]
    await Promise.all(
      refusals.map(async ([words, reason]) =>
        expect(await cultivar(space, 'export', ...words)).toMatchObject({
          exitCode: 2,
          stderr: expect.stringContaining(reason),
        }),
      ),
    )
  })

  test('a Pareto run lists its front with formulas', async () => {
    const space = workspace()
    space.write('table.csv', ['x,y', ...[1, 2, 3, 4, 5, 6].map((x) => `${x},${x * x + x}`)].join('\n'))
    const file = space.project(
      project(
        { kind: 'cgp', columns: 10, nodes: ['add', 'mul'] },
        {
          evaluator: { kind: 'table', file: 'table.csv', targets: ['y'] },
          objectives: [
            { name: 'mse', goal: 'minimize' },
            { name: 'nodes', goal: 'minimize', formula: 'size' },
          ],
        },
      ),
    )
    const { stdout } = await cultivar(space, 'run', file, '--seed', 1, '--generations', 30)
    expect(stdout).toMatch(
      /Individual +mse +nodes +Formula\n\d+ +0 +2 +y = x\^2 \+ x\n.* 1 +y = x\^2\n.* 0 +y = x\n/,
    )
  })
})

test('every exact quartic reads alike', async () => {
  const { run } = bench()
  for (const seed of [2, 3]) {
    const { saved, leader } = await run(acceptance('quartic'), { seed })
    expect(formulaText(formulaOf(saved, saved.history.individual(leader).genome))).toBe(QUARTIC)
  }
})

describe("a command's format", () => {
  const script = `import(process.argv[1]).then(({ model }) => console.log(model(3)))`
  const scored = (format, representation = {}) =>
    project(
      { kind: 'cgp', inputs: 1, outputs: 1, columns: 6, nodes: ['add', 'mul'], ...representation },
      {
        evaluator: {
          kind: 'command',
          command: ['{node}', '-e', script, '{file}'],
          format,
          fileName: 'model.mjs',
        },
        objectives: [{ name: 'value', goal: 'maximize' }],
      },
    )

  test('sends the exported code, in a run and in a trial', async () => {
    const { run, space } = bench()
    const { saved, records } = await run(scored('javascript'), { budget: { generations: 1 } })
    for (const { id, fitness } of records()) {
      const model = saved.plan.representation.model(saved.history.individual(id).genome)
      expect(fitness).toEqual([...model.step(Float64Array.of(3))])
    }
    const trial = await tryOut(saved.loaded, 1, space.database, new AbortController().signal)
    expect(trial).toMatchObject({ failure: null, text: expect.stringContaining('export function model') })
  })

  test('is refused if the representation lacks it', () => {
    expect(problemsOf(scored('fortran')).join()).toMatch(/error evaluator.format: .* no format "fortran"/)
    expect(problemsOf(scoredBy('echo 1', { evaluator: { format: 'c' } })).join()).toContain(
      'cannot be written as code',
    )
  })

  test('makes spellings part of what the user agrees to run', () => {
    const [first, second] = ['{x0}', '-{x0}'].map((javascript) =>
      consentRequestOf(
        load(
          scored('javascript', { customNodes: [{ name: 'own', formula: 'x0', spellings: { javascript } }] }),
        ),
      ),
    )
    expect(second.files.at(-1).preview).toBe('-{x0}')
    expect(second.fingerprint).not.toBe(first.fingerprint)
  })
})
