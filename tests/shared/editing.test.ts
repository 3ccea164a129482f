import { readFileSync } from 'node:fs'
import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { listExamples } from '#service/projects/examples.ts'
import { drawSamples } from '#service/projects/samples.ts'
import {
  changeSectionKind,
  copyEntry,
  moveItem,
  pasteEntry,
  withRepresentationKind,
} from '#shared/editing/arrange.ts'
import { inOrderOf, withValue } from '#shared/editing/document.ts'
import { addInferred, inferFromExample } from '#shared/editing/fromExample.ts'
import { guessParameter, holeText } from '#shared/editing/guess.ts'
import { formatCommand, formatValues, parseCommand, parseValues } from '#shared/editing/lists.ts'
import {
  GROUPS,
  namesIn,
  removeEntry,
  renameEntry,
  renameProperty,
  takenIn,
  usesOf,
} from '#shared/editing/names.ts'
import { projectFrom, TEMPLATES } from '#shared/editing/templates.ts'
import { Problems } from '#shared/problems.ts'
import { formatProjectText } from '#shared/project/format.ts'
import { JsonDocument } from '#shared/project/jsonDocument.ts'
import { evolve, planOf, problemsOf } from '../support/engine.ts'
import { acceptance, example, readJson } from '../support/files.ts'

const read = (text) => new JsonDocument(text, new Problems()).value
const template = (title) =>
  projectFrom(
    TEMPLATES.find((other) => other.title === title),
    'Test',
  )
const machine = () => readJson(acceptance('register-machine'))
const texts = (project, count = 20) => drawSamples(planOf(project), count, 1).map(({ text }) => text)

describe('writing a project back', () => {
  const TEXT = `// Top
{
    "a": [
        // First
        1.50, // beside
        18446744073709551615
    ],
    "b": { "x":1e3 },
    /* About c */
    "c": "three",
}
`
  const after = (change) => formatProjectText(change(read(TEXT)), TEXT)

  test('changes nothing when nothing changed', () => {
    for (const text of [TEXT, ...listExamples().map(({ file }) => readFileSync(file, 'utf8'))])
      expect(formatProjectText(read(text), text)).toBe(text)
  })

  test('keeps comments, spellings and indentation around an edit', () => {
    expect(after((value) => withValue(value, ['c'], 'four'))).toBe(TEXT.replace('"three"', '"four"'))
    expect(after((value) => withValue(value, ['b', 'y'], 2))).toContain('"b": { "x": 1e3, "y": 2 },')
  })

  test.each(['\n', '\r\n'])('keeps blank lines, and the layout of what encloses an edit', (newline) => {
    const lines = [
      '{',
      '  "a": 1,',
      '',
      '  // B',
      '',
      '  "b": { "list": [',
      '    { "x": 1,',
      '      "y": 2 }',
      '  ] }',
      '}',
    ]
    const text = lines.join(newline)
    const edited = (path, value) => formatProjectText(withValue(read(text), path, value), text)
    expect(edited(['b', 'list', 0, 'y'], 3)).toBe(text.replace('2', '3'))
    expect(edited(['c'], 3)).toBe(text.replace('] }', `] },${newline}  "c": 3`))
  })

  test('a field that was removed and set again can go back to its place', () => {
    const retyped = withValue(withValue(read(TEXT), ['b', 'x'], undefined), ['b'], undefined)
    expect(formatProjectText(inOrderOf(withValue(retyped, ['b', 'x'], 2), read(TEXT)), TEXT)).toBe(
      TEXT.replace('1e3', '2'),
    )
  })

  test('moves a comment with its item, and with a renamed field', () => {
    expect(after((value) => ({ ...value, a: value.a.toReversed() }))).toContain(
      '18446744073709551615,\n        // First\n        1.50 // beside\n',
    )
    expect(after(({ c, ...rest }) => ({ ...rest, d: c }))).toContain('/* About c */\n    "d": "three"')
  })

  test('always reads back as the value, whatever the text was before', async () => {
    const value = fc
      .dictionary(fc.constantFrom('a', 'b', 'c', '/*'), fc.jsonValue({ maxDepth: 3 }))
      .map((json) =>
        JSON.parse(
          JSON.stringify(json, (_, inner) =>
            typeof inner === 'number' ? Math.fround(inner % 1e6) + 0 : inner,
          ),
        ),
      )
    await fc.assert(
      fc.property(value, value, (old, wanted) => {
        const commented = JSON.stringify(old, null, 1).replaceAll('\n', ' // note\n')
        for (const before of ['', TEXT, commented])
          expect(read(formatProjectText(wanted, before))).toEqual(wanted)
      }),
      { numRuns: 500 },
    )
  })
})

describe('names', () => {
  test.each([machine(), readJson(example('pangram')), template('Grammar')])(
    'renaming anything in $name changes nothing that it makes or scores',
    (original) => {
      const outcome = (project) =>
        project.evaluator
          ? texts(project)
          : evolve({ ...project, stop: { generations: 2 } }).individuals.map(({ fitness }) => fitness)
      for (const group of GROUPS) {
        for (const name of namesIn(original, group)) {
          const renamed = renameEntry(original, { group, name }, 'new name')
          expect(namesIn(renamed, group).indexOf('new name')).toBe(namesIn(original, group).indexOf(name))
          expect(outcome(renamed), `${group} ${name}`).toEqual(outcome(original))
        }
      }
    },
  )

  test('in formulas only names follow: not texts, functions, or longer names', () => {
    const project = {
      ...withValue(template('Program'), ['representation', 'macros', 'sum'], { text: '' }),
      rules: ["sum(sum)+summit > count(text, 'sum')", 'body > 1'],
    }
    expect(renameEntry(project, { group: 'macros', name: 'sum' }, 'body').rules).toEqual([
      "sum(body)+summit > count(text, 'sum')",
      'section.body > 1',
    ])
  })

  test('the built-in size does not follow a macro or a section of that name', () => {
    const named = (group, rules) => ({ representation: { [group]: { size: {} } }, rules })
    const renamed = (group, rules) => renameEntry(named(group, rules), { group, name: 'size' }, 'width').rules
    expect(renamed('macros', ['size < sum(size.n)'])).toEqual(['size < sum(width.n)'])
    expect(renamed('sections', ['size > section.size'])).toEqual(['size > width'])
    expect(takenIn(machine(), 'macros')).toEqual(expect.arrayContaining(['size', 'text']))
  })

  test('formulas follow a property once no macro has its old name', () => {
    const macro = { properties: { cost: 1 } }
    const project = { representation: { macros: { a: macro, b: macro } }, rules: ['sum(cost) < 9'] }
    const half = renameProperty(project, ['representation', 'macros', 'a'], 'cost', 'price')
    expect(half.rules).toEqual(['sum(cost) < 9'])
    const priced = { properties: { price: 1 } }
    expect(renameProperty(half, ['representation', 'macros', 'b'], 'cost', 'price')).toEqual({
      representation: { macros: { a: priced, b: priced } },
      rules: ['sum(price) < 9'],
    })
  })

  test('uses are found, and deleting removes the items', () => {
    expect(usesOf(machine(), { group: 'sections', name: 'procedure' })).toEqual([
      ['representation', 'parameters', 'procedure', 'section'],
    ])
    expect(usesOf(machine(), { group: 'parameters', name: 'register' })).toHaveLength(4)
    const smaller = removeEntry(machine(), { group: 'macros', name: 'compute' })
    expect(planOf(smaller).project.representation.sections.steps.items).toEqual([{ macro: 'constant' }])
  })
})

test('a sequence takes no weights, by a move or by a change of kind', () => {
  expect(
    moveItem(machine(), { section: 'body', index: 0 }, { section: 'main', index: 1 }).representation.sections
      .main.items[1],
  ).toEqual({ macro: 'compute' })
  expect(
    changeSectionKind(
      { kind: 'pool', size: [1, 2], items: [{ macro: 'a', weight: 2 }], label: '' },
      'sequence',
    ),
  ).toEqual({ kind: 'sequence', items: [{ macro: 'a' }], label: '' })
})

test('a paste brings all that it needs, shares what is the same, and overwrites nothing', () => {
  const copy = copyEntry(machine(), { group: 'macros', name: 'call' })
  const target = withValue(template('Program'), ['representation', 'parameters', 'digit'], {
    type: 'bits',
    length: 2,
  })
  const [{ representation }, entry] = pasteEntry(target, copy)
  expect(representation).toMatchObject(target.representation)
  expect([entry.name, representation.macros.constant.parameters]).toEqual([
    'call',
    { op: 'operation', to: 'register', n: 'digit2' },
  ])
  expect(problemsOf({ ...target, representation }).filter((line) => line.startsWith('error'))).toEqual([])
  expect(pasteEntry(machine(), copy)[1].name).toBe('call2')
  expect(pasteEntry(machine(), 'hello')).toBeUndefined()
})

test.each([
  [['42'], '{p}', { type: 'integer', min: 0, max: 99 }],
  [['-3', '12'], '{p}', { type: 'integer', min: -3, max: 12 }],
  [['007'], '{p:03d}', { type: 'integer', min: 0, max: 999 }],
  [['0.25'], '{p:.2f}', { type: 'real', min: 0, max: 1, step: 0.01 }],
  [['0xFFFFFFFFFFFFFFFF'], '0x{p:016X}', { type: 'integer', min: 0, max: '18446744073709551615' }],
  [['0110'], '{p}', { type: 'bits', length: 4 }],
  [['1000'], '{p}', { type: 'integer', min: 0, max: 9999 }],
  [['on'], '{p}', { type: 'choice', values: ['on', 'off'] }],
  [['red | green'], '{p}', { type: 'choice', values: ['red', 'green'] }],
])('guesses what could print %j', (examples, hole, parameter) => {
  const guess = guessParameter(examples)
  expect([holeText('p', guess), guess.parameter]).toEqual([hole, parameter])
})

describe('from an example', () => {
  test('lines of one shape become a macro, with shared registers and real labels', () => {
    const { macros, parameters } = inferFromExample(
      'top:\r\n  add a, b\r\n  sub b, c\r\n\r\n  jnz top\r\nif (x) { y = 2.5; }\r\n',
    )
    expect(macros.map(({ text, lines }) => [text, lines])).toEqual([
      ['  {operation} {word}, {word2}\n', 2],
      ['  jnz {target}\n', 1],
      ['if (x) {{ y = 2.5; }}\n', 1],
    ])
    expect(parameters).toEqual({
      operation: { type: 'choice', values: ['add', 'sub'] },
      word: { type: 'choice', values: ['a', 'b', 'c'] },
      target: { type: 'localRef' },
    })
  })

  test('the parts of an address are numbers of their own', () => {
    const { macros, parameters } = inferFromExample('host: 10.0.0.1\nhost: 10.0.0.25')
    expect(macros.map(({ text }) => text)).toEqual(['host: 10.0.0.{number}\n'])
    expect(parameters).toEqual({ number: { type: 'integer', min: 1, max: 25 } })
  })

  test('no macro takes a name that formulas already use', () => {
    expect(inferFromExample('size 10\ntext = a').macros.map(({ name }) => name)).toEqual(['size2', 'text2'])
  })

  test('any text gives a library without errors, empty or not before', async () => {
    const word = fc.constantFrom(
      'mov',
      'r1',
      'end:',
      'end',
      '0x1f',
      '-2',
      '3.50',
      '007',
      '0101',
      '{',
      '}',
      ',',
      ' ',
      '\t',
      '\n',
      '\n',
      'é',
      '9'.repeat(30),
      '__proto__',
    )
    await fc.assert(
      fc.property(
        fc.array(word, { maxLength: 30, size: 'max' }),
        fc.constantFrom('Empty library', 'Program'),
        (words, title) => {
          const inferred = inferFromExample(`nop\n${words.join('')}`)
          expect(
            problemsOf(addInferred(template(title), inferred)[0]).filter((line) => line.startsWith('error')),
          ).toEqual([])
        },
      ),
      { numRuns: 60 },
    )
  })
})

test('giving a representation its kind keeps what it holds', () => {
  const kindless = withValue(machine(), ['representation', 'kind'], undefined)
  expect(withRepresentationKind(kindless, 'library')).toEqual(machine())
  expect(withRepresentationKind({}, 'genes')).toEqual({ representation: { kind: 'genes', genes: [] } })
})

test('value lists keep spellings, kinds and quoted cells', () => {
  expect(parseValues('1.0\n1.10\n2')).toEqual(['1.0', '1.10', 2])
  expect(parseValues('1.0\n1.10\n2', true)).toEqual([1, 1.1, 2])
  expect(parseValues('1e-3\n0.5')).toEqual([0.001, 0.5])
  expect(parseValues(`${formatValues([1, '2', 'x'])}\ny`)).toEqual([1, '2', 'x', 'y'])
  expect(parseValues('"5"" pipe"\t"two\nlines"\r\n6" pipe\n"open')).toEqual([
    '5" pipe',
    'two\nlines',
    '6" pipe',
    '"open',
  ])
})

test('value lists and commands read back as they were written', async () => {
  expect(parseValues('1\t2.5\r\n-3\r\n')).toEqual([1, 2.5, -3])
  expect(parseValues('007\n1')).toEqual(['007', 1])
  expect(parseCommand('C:\\bin\\sim.exe "my model.txt" --in={file}')).toEqual([
    'C:\\bin\\sim.exe',
    'my model.txt',
    '--in={file}',
  ])
  const text = fc.string({ unit: fc.constantFrom(...' \t\n"\'\\a1') })
  await fc.assert(
    fc.property(fc.array(text), (words) => {
      expect(parseValues(formatValues(words))).toEqual(words)
      expect(parseCommand(formatCommand(words))).toEqual(words)
    }),
    { numRuns: 1000 },
  )
})

test.each(TEMPLATES.slice(1).filter(({ project }) => !project.evaluator))(
  'the template $title runs as it is',
  ({ title }) => {
    expect(problemsOf(template(title))).toEqual([])
    expect(evolve({ ...template(title), stop: { generations: 3 } }).best.isSound).toBe(true)
  },
)
