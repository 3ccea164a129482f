import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs'
import path from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { importConstraints } from '#formats/ugp3/constraints.ts'
import { exportConstraints } from '#formats/ugp3/constraintsExport.ts'
import { parseXml } from '#formats/ugp3/xml.ts'
import { cultivar, cultivarJson } from '../support/cli.ts'
import {
  constraints,
  epilogue,
  item,
  macro,
  macros,
  ofMacros,
  outerLabel,
  prologue,
  section,
  subSection,
  values,
} from '../support/constraints.ts'
import { planOf, problemsOf } from '../support/engine.ts'
import { acceptance, readJson, root } from '../support/files.ts'
import { alternative, library, pool, renamed, samples, sequence } from '../support/libraries.ts'
import { project } from '../support/projects.ts'
import { workspace } from '../support/vitest.ts'

const real = path.join(root, '..', 'shared', 'data', 'microgp', 'constraints')
const written = (xml) => workspace().write('c.xml', xml)
const projectOf = ({ representation }) =>
  project(representation, { objectives: [{ name: 'size', goal: 'minimize' }] })
const exportedAndImported = ({ representation }) =>
  projectOf(importConstraints(written(exportConstraints('Again', representation).xml)))

function expectToRead(described, texts, names?) {
  const { print, parse } = planOf(described).representation
  for (const text of texts) expect(renamed(print(parse(text)), names)).toBe(renamed(text, names))
}

/** Every import is also checked, and taken through an export and back. */
function imported(file, count = 100) {
  const result = importConstraints(file)
  const described = projectOf(result)
  expect(problemsOf(described)).toEqual([])
  const texts = samples(described, count)
  const again = exportedAndImported(described)
  expect(samples(again, count)).toEqual(texts)
  expectToRead(described, texts.slice(0, 10))
  return { ...result, described, again, texts, kinds: new Set(texts) }
}

describe.skipIf(!existsSync(real))("ugp3's own files", () => {
  const names = existsSync(real) ? readdirSync(real).filter((name) => !name.startsWith('broken')) : []

  test.each(names)('%s imports, and what ugp3 printed reads back to the letter', (name) => {
    const { described, again } = imported(path.join(real, name, 'constraints.xml'), 10)
    const printed = [1, 2, 3].map((number) =>
      readFileSync(path.join(real, name, `printed-${number}.txt`), 'utf8'),
    )
    expectToRead(described, printed)
    expectToRead(again, printed)
  })

  test('the one with a merge conflict is refused at its line', () => {
    expect(() => importConstraints(path.join(real, 'broken-merge-conflict', 'constraints.xml'))).toThrow(
      'constraints.xml:44: this is a merge-conflict marker',
    )
  })
})

describe('XML', () => {
  test('may be as sloppy as ugp3 allows, and its text stays verbatim', () => {
    const xml =
      '\r\n<?xml version="1.0"?>\r\n<x:a xmlns:x="u" xsi::type=b n=1e3><!-- -- -->\r\n <b v=2/>A & B\r&lt;&#13;<![CDATA[<&amp;>]]></x:a>'
    const element = parseXml(written(xml))
    expect([element.name, element.line, element.string('type'), element.integer('n')]).toEqual([
      'a',
      3,
      'b',
      1,
    ])
    expect([element.child('b').line, element.child('b').real('v')]).toEqual([4, 2])
    expect(element.text()).toBe('\n A & B\n<\r<&amp;>')
  })

  test.each([
    Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>', 'latin1'),
    Buffer.from('\ufeff<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>', 'utf8'),
    Buffer.from('\ufeff<?xml version="1.0" encoding="utf-8"?><a>é</a>', 'utf16le'),
    Buffer.concat([Buffer.from('<!-- é -->', 'latin1'), Buffer.from('<a>é</a>')]),
  ])('is decoded as it says, or as its mark does (%#)', (bytes) => {
    expect(parseXml(written(bytes)).text()).toBe('é')
  })

  test.each([
    ['<a>\n<b>\n</a>', 'c.xml:3: expected </b> for line 2, but found </a>.'],
    ['<a>\n<b>', 'c.xml:2: <b> is never closed.'],
    ['<a>\n<b c="d>\n</a>', 'c.xml:2: <b> is never closed.'],
    ['<a>\n<!-- b\n</a>', 'c.xml:2: what starts here is never closed.'],
    ['<a>\n<b\n<c/></a>', 'c.xml:3: the tag <b> lacks a ">"'],
    ['<a>\n1 <2 </a>', 'c.xml:2: "<2" is no tag.'],
    ['<a>\n<<<<<<< HEAD\n</a>', 'c.xml:2: this is a merge-conflict marker.'],
    ['<a/>\n<b/>', 'c.xml:2: <b> stands after the end of the root element.'],
    ['text', 'c.xml:1: there is no XML element'],
    [Buffer.from('<a>\né</a>', 'latin1'), 'c.xml:2: this character is not in the encoding'],
  ])('%j is refused: %s', (xml, message) => {
    expect(() => parseXml(written(xml))).toThrow(message)
  })
})

describe('import', () => {
  test.each([
    [
      item('p', 'integer', { minimum: '9223372036854775806', maximum: 'infinity' }),
      /^922337203685477580[67]$/,
    ],
    [item('p', 'float', { minimum: '1e-7', maximum: '2e-7' }), /^1\.\d{1,14}e-07$/],
    [item('p', 'constant', {}, values('', ' {a} ', '01')), /^(| \{a\} |01)$/],
    [item('p', 'bitArray', { base: 'hex', pattern: '0000101-' }), /^0[ab]$/],
    [item('p', 'bitArray', { base: 'oct', length: 6, initNull: 'false' }), /^00$/],
    [item('p', 'combinatorial', { delimiter: ', ' }, values('a', 'b')), /^(a, b|b, a)$/],
  ])('%s prints like %s, among braces', (parameter, pattern) => {
    for (const text of imported(written(ofMacros([1, 1], macro('m', '{$p}', parameter)))).texts)
      expect(/^\{(.*)\}$/.exec(text)[1]).toMatch(pattern)
  })

  test.each([
    ['innerForwardLabel', {}, ['P go nop: E']],
    ['innerForwardLabel', { epilogue: 1 }, ['P go nop: E', 'P go nop E:', 'P nop go E:']],
    ['innerBackwardLabel', { itself: 'true' }, ['P go: nop E', 'P nop go: E', 'P nop: go E']],
    ['innerGenericLabel', { prologue: 'true' }, ['P: go nop E', 'P: nop go E', 'P go nop: E', 'P nop: go E']],
  ])('an %s with %j reaches just what ugp3 lets it', (type, flags, expected) => {
    const body = macros([2, 2], macro('go', 'go($to) ', item('to', type, flags)), macro('nop', 'nop '))
    const { texts } = imported(
      written(
        constraints(
          '',
          section('s', '', subSection('code', {}, prologue('p', 'P '), epilogue('e', 'E'), body)),
        ),
      ),
      200,
    )
    const shapes = texts.map((text) => text.replace(/\(n\d\)/g, '').replace(/n\d: (\w+)/g, '$1:'))
    expect(new Set(shapes.filter((shape) => shape.includes('go') && shape.includes('nop')))).toEqual(
      new Set(expected),
    )
  })

  test('an outer label names instances of any of its subsections, in its own format', () => {
    const procedure = (id, own) =>
      subSection(id, { maxReferences: 1 }, own, macros([1, 1], macro(id, `${id};`)))
    const caller = subSection(
      'caller',
      {},
      macros([1, 1], macro('call', 'call $to;', outerLabel('to', 'lib', 'f', 'g'))),
    )
    const xml = constraints(
      '',
      section('code', '', caller),
      section('lib', '', procedure('f', ''), procedure('g', '<labelFormat>def <value/>=</labelFormat>')),
    )
    expect(imported(written(xml)).kinds).toEqual(new Set(['call n2;n2: f;g;', 'call n4;f;def n4=g;']))
  })

  test('an instance that expands prints twice, and a label with nothing after its value has no name', () => {
    const xml = constraints(
      '',
      section(
        's',
        '<labelFormat>\n# <value/></labelFormat>',
        subSection('top', {}, macros([1, 1], macro('top', 'f($a)', outerLabel('a', 's', 'term')))),
        subSection(
          'term',
          { maxReferences: 1, expand: true },
          macros([1, 1], macro('x', 'x'), macro('y', 'y')),
        ),
      ),
    )
    const { kinds, notes } = imported(written(xml))
    expect(kinds).toEqual(new Set(['f(x)\n# x', 'f(y)\n# y']))
    expect(notes.join()).toContain('labels print without a name')
  })

  test('a section that is not compulsory prints nothing while it has no macro', () => {
    const xml = constraints(
      '',
      section(
        's',
        prologue('p', '[') + epilogue('e', ']'),
        subSection('code', {}, prologue('p', '>'), macros([0, 1], macro('a', 'a'))),
      ),
    )
    expect(imported(written(xml)).kinds).toEqual(new Set(['', '[>a]']))
    expect(imported(written(xml.replace('Compulsory="false"', 'Compulsory="1"'))).kinds).toEqual(
      new Set(['[>]', '[>a]']),
    )
  })

  test('a tag takes both formats, and never the name of a node', () => {
    const tags = macro('m', '$self $tag $tag;', item('self', 'selfRef'), item('tag', 'uniqueTag'))
    const xml = ofMacros(
      [2, 2],
      tags.replace('<expression>', '<uniqueTagFormat>{<value/>}</uniqueTagFormat>$&'),
    )
    expect(imported(written(xml)).kinds).toEqual(new Set(['n1 {n3} {n3};n2 {n4} {n4};']))
  })

  test('whatever is changed or dropped is noted with its line', () => {
    vi.stubEnv('PLANT', 'fern')
    onTestFinished(() => vi.unstubAllEnvs())
    const xml = constraints(
      `<typeDefinitions>${item('spare', 'constant', {}, values('a'))}</typeDefinitions><colour/>`,
      section(
        's',
        '',
        subSection(
          'code',
          { maxOcurs: 2 },
          macros(
            [1, 1],
            macro(
              'my macro',
              '$n $plant',
              item('n', 'integer', { minimum: 1, maximum: '1e3', base: 'hex' }),
              item('plant', 'environment', { variable: 'PLANT' }),
              item('idle', 'selfRef'),
            ),
            macro('never', 'x').replace('id=', 'weight="0" id='),
          ),
        ),
      ),
    )
    const { kinds, notes } = imported(written(xml))
    expect(kinds).toEqual(new Set(['1 fern']))
    expect(notes.map((note) => note.replace(/^c\.xml:/, '').slice(0, 48))).toEqual([
      '3: The type "spare" was dropped: no macro uses i',
      '3: Dropped <colour> in <constraints>, which ugp3',
      '5: The parameter "idle" was dropped: the express',
      '5: The macro "my macro" is now called "my_macro"',
      '5: Dropped the attribute "maxOcurs" of <subSecti',
      '6: base="hex" was dropped: ugp3 prints every int',
      '6: maximum="1e3" is read as 1, as in ugp3.',
      '7: "plant" is fixed at today\'s value of the envi',
      '9: The macro "never" was dropped: it can never b',
    ])
  })

  test.each([
    [macro('m', '$q', item('p', 'selfRef')), 'c.xml:5: this macro has no parameter "q".'],
    [macro('m', '$p', item('p', 'interger')), 'c.xml:6: unknown type "interger". Did you mean "integer"?'],
    [
      macro('m', '$p', item('p', 'integer', { minimum: 1 })),
      'c.xml:6: <item> needs the attribute "maximum".',
    ],
    [macro('m', '$p', item('p', 'float', { minimum: 1, maximum: 0 })), 'c.xml:6: the range is empty'],
    [macro('m', '$p', item('p', 'definedType', { ref: 't' })), 'c.xml:6: no type "t" is defined.'],
    [
      macro('m', '$p', item('p', 'bitArray', { base: 'bin', pattern: '2' })),
      /c\.xml:[56]: .*A pattern is made of/,
    ],
    [macro('m', '$p', outerLabel('p', 's', 'nowhere')), 'c.xml:6: there is no subSection "nowhere"'],
    [macro('m', '$p', item('p', 'innerForwardLabel')), /c\.xml:\d+: No valid individual/],
    ['', 'c.xml:5: there is nothing to draw'],
  ])('%s is refused: %s', (content, message) => {
    expect(() => importConstraints(written(ofMacros([1, 1], content)))).toThrow(message)
  })
})

describe('export', () => {
  test('a library of our own keeps its texts, and is told what will differ', () => {
    const own = library(
      { head: 'a <&> "{{"\r\n', byte: '{byte:02x} ', go: 'go {to} ', gap: '|', tail: '.', x: 'x', y: 'y' },
      {
        main: sequence('head', '@blocks', 'gap', '@letter', 'gap', 'tail'),
        blocks: pool([1, 3], '@block'),
        block: sequence('@code', 'tail'),
        code: pool([1, 4], 'byte', 'go'),
        letter: alternative('x', 'y'),
      },
      { parameters: { byte: { type: 'integer', min: 0, max: 255 }, to: { type: 'localRef', framesUp: 1 } } },
    )
    const again = exportedAndImported(own)
    expectToRead(again, samples(own, 20))
    expectToRead(own, samples(again, 20))
    expect(exportConstraints('Own', own.representation).notes).toEqual([
      expect.stringContaining('sections.code: ugp3 draws its first size'),
      expect.stringContaining('parameters.byte: It became a list of constants'),
    ])
  })

  test('lists each thing that ugp3 cannot say', () => {
    const own = library(
      { word: '{word}', level: '{level:.2f}' },
      {
        main: { ...sequence('word', 'level', '@tree'), rules: ['size < 9'] },
        tree: alternative('word', '@tree'),
      },
      {
        parameters: {
          word: { type: 'characters', alphabet: 'ab', length: 2 },
          level: { type: 'real', min: 0, max: 1 },
        },
        label: '@{node}',
      },
    )
    expect(() => exportConstraints('Own', own.representation)).toThrow(
      /sections\.tree: .*recursion.*\n.*main\.rules\[0\]: .*\n.*parameters\.word: .*\n.*parameters\.level: .*\nrepresentation: .*label/,
    )
  })

  test('from the command line writes a file, or nothing at all', async () => {
    const space = workspace()
    const file = space.project(library({ a: 'a' }, { main: pool([2, 2], 'a') }))
    expect(await cultivarJson(space, 'export', file, '-o', 'out.xml')).toEqual({
      file: realpathSync(space.path('out.xml')),
      notes: [],
    })
    expect(imported(space.path('out.xml')).kinds).toEqual(new Set(['aa']))
    const refused = await cultivar(
      space,
      'export',
      space.project(readJson(acceptance('register-machine'))),
      '-o',
      'no.xml',
    )
    expect([refused.exitCode, existsSync(space.path('no.xml'))]).toEqual([2, false])
    expect(refused.stderr).toContain('ugp3 creates no instance on demand')
  })
})
