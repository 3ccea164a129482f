import { readFileSync } from 'node:fs'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { listExamples } from '#service/projects/examples.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { drawSamples } from '#service/projects/samples.ts'
import { formatProblem } from '#shared/problems.ts'
import { generatedFiles } from '../../scripts/generatedFiles.ts'
import { load, planOf, problemsOf } from '../support/engine.ts'
import { acceptance, readJson } from '../support/files.ts'
import { digits, oneNumber, project, scoredBy } from '../support/projects.ts'
import { workspace } from '../support/vitest.ts'

const report = (text) =>
  load(text)
    .check()
    .map((problem) => formatProblem('p.json', problem))

test('a misspelt field names the file, the place and the nearest valid name', () => {
  const text = readFileSync(acceptance('register-machine'), 'utf8').replace(
    '"size": [1, 30]',
    '"sise": [1, 30]',
  )
  expect(report(text)[0]).toBe(
    'p.json:28:9: error: representation.sections.body.sise: Unknown field "sise". Did you mean "size"?',
  )
})

test.each([
  ['', 'p.json:1:1: error: The file is empty.'],
  ['{\n  "format": 1\n  "name": "x"\n}', 'p.json:3:3: error: Comma expected.'],
  ['{ “format”: 1 }', 'straight double quotes'],
  ['{ "format": 1,\n"format": 1 }', 'p.json:2:1: error: format: This name is given twice.'],
  ['{ "format": 2 }', 'Update Cultivar'],
  ['[]', 'Expected an object, but found a list.'],
  ['['.repeat(100_000), 'nested too deeply'],
])('explains unreadable text %#', (text, words) => expect(report(text).join('\n')).toContain(words))

test.each([
  [digits({ stop: { generations: '10' } }), 'stop.generations: Expected a number, but found the text "10".'],
  [digits({ stop: { target: [1, 2] } }), '2 targets for 1 objectives'],
  [digits({ search: { mu: 0 } }), 'search.mu: Must be at least 1, but is 0.'],
  [digits({ search: { algorithm: 'pluss' } }), 'Did you mean "plus"?'],
  [digits({ search: { lamda: 3 } }), 'search.lamda: Unknown field "lamda". Did you mean "lambda"?'],
  [digits({ search: { operators: { 'insert-nod': 1 } } }), 'Did you mean "insert-node"?'],
  [digits({ search: { operators: {} } }), 'at least one operator'],
  [digits({ objectives: [{ name: 'f', goal: 'minimise', formula: '1' }] }), 'Did you mean "minimize"?'],
  [digits({ objectives: [{ name: 'f', goal: 'minimize' }] }), 'no evaluator to measure it'],
  [digits({ rules: ['size <'] }), 'rules[0]: At character 7'],
  [digits({ rules: ['size > 50'] }), 'warning rules[0]: None of 200 random draws met'],
  [scoredBy('', { rules: ['sum(value.m) > 0'] }), 'Did you mean "value.n"?'],
  [scoredBy('', { rules: ['sise > 0'] }), 'to measure "sise". Did you mean "size"?'],
  [project({ kind: 'libary' }), 'Did you mean "library"?'],
  [scoredBy('', { evaluator: { command: ['python3 score.py'] } }), 'There is no shell'],
])('explains mistake %#', (described, words) => expect(problemsOf(described).join('\n')).toContain(words))

test('a library with no objectives can be checked and sampled, but not run', () => {
  const loaded = load(project(oneNumber(0)))
  expect(loaded.check().map(({ severity }) => severity)).toEqual(['warning'])
  expect(drawSamples(loaded.requirePlan(), 1, 0)[0].text).toBe('0\n')
  expect(() => loaded.requireRunnable()).toThrow('at least one objective')
})

test('bare 64-bit integers keep every digit', () => {
  const text = JSON.stringify(project(oneNumber(1))).replace(
    '"min":0,"max":1',
    '"min":9223372036854775807,"max":9223372036854775807',
  )
  expect(drawSamples(planOf(text), 1, 0)[0].text).toBe('9223372036854775807\n')
})

test('reads a file however an editor saved it, and refuses to guess a code page', () => {
  const space = workspace()
  const text = `// Notes\r\n${JSON.stringify(digits({ name: 'Café' }), null, 2)
    .replace(/\n}$/, ',\n}')
    .replaceAll('\n', '\r\n')}`
  const wide = Buffer.from(`\ufeff${text}`, 'utf16le')
  for (const bytes of [text, `\ufeff${text}`, wide, Buffer.from(wide).swap16(), wide.subarray(2)]) {
    expect(LoadedProject.read(space.project(bytes)).requirePlan().project.name).toBe('Café')
  }
  expect(() => LoadedProject.read(space.project(Buffer.from(text, 'latin1')))).toThrow(
    ':4: this is not UTF-8 text',
  )
})

test('any value in any place gives problems, never a crash', async () => {
  const places = (value, path = []) =>
    typeof value === 'object'
      ? Object.entries(value).flatMap(([key, inner]) => [[...path, key], ...places(inner, [...path, key])])
      : []
  const odd = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom(undefined, 0, -1, 1e308, '', '__proto__', 'constructor', 'main'),
  )
  await fc.assert(
    fc.property(fc.constantFrom(...places(readJson(acceptance('register-machine')))), odd, (path, value) => {
      const described = readJson(acceptance('register-machine'))
      path.slice(0, -1).reduce((object, key) => object[key], described)[path.at(-1)] = value
      const loaded = load(described)
      expect(
        loaded.plan !== undefined ||
          loaded.check().some(({ severity, line }) => severity === 'error' && line > 0),
      ).toBe(true)
      loaded.check()
    }),
    { numRuns: 600 },
  )
})

test.each(listExamples())(
  'the example $name has a picture and no problems',
  ({ file, picture, description }) => {
    const isOfThisComputer = ({ path }) => ['needs', 'processor'].includes(path[1])
    expect(
      LoadedProject.read(file)
        .check()
        .filter((problem) => !isOfThisComputer(problem)),
    ).toEqual([])
    expect(picture).toMatch(/^data:image/)
    expect(description).toBeTruthy()
  },
)

test('the generated files are current (npm run generate)', async () => {
  for (const [file, text] of await generatedFiles())
    expect(readFileSync(file, 'utf8') === text, file).toBe(true)
})
