import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Individual } from '#engine/individual.ts'
import { Random } from '#engine/random.ts'
import { genomeBytes } from '#engine/representations/definition.ts'
import { Tuning } from '#engine/tuning.ts'
import { planOf } from '../../support/engine.ts'
import { acceptance, example, readJson } from '../../support/files.ts'
import { alternative, library, pool, renamed, samples, sequence } from '../../support/libraries.ts'
import { project } from '../../support/projects.ts'
import { dressedLibrary, faultsOf, isEasyToDraw, randomLibrary } from './randomLibrary.ts'

function reprint(described, text) {
  const { print, parse } = planOf(described).representation
  return print(parse(text))
}
const hole = (text, settings, rest) => ({ text, parameters: { p: settings }, ...rest })
const digit = { type: 'integer', min: 0, max: 9 }

describe('printing, reading and printing again', () => {
  test('gives the same text, and a valid individual, on any library', async () => {
    const check = (settings, seed) => {
      fc.pre(isEasyToDraw(settings))
      const { create, print, parse, view } = planOf(project(settings)).representation
      const text = print(create(new Random(seed)))
      const read = view(parse(text))
      expect(read.text).toBe(text)
      expect(faultsOf(settings, read)).toEqual([])
    }
    await fc.assert(fc.property(randomLibrary, fc.nat(), check), { numRuns: 100, endOnFailure: true })
  })

  test('does so with any formats, expansion and hiding, after any operators', async () => {
    const namesAside = (text) => renamed(text.replace(/ *\bn0*(?=\d)/g, ' n'))
    const check = (settings, seed) => {
      fc.pre(isEasyToDraw(settings))
      const { representation, search, ranking } = planOf(project(settings))
      const { create, print, parse, decode } = representation
      const random = new Random(seed)
      const population = [0, 1].map(() => new Individual(create(random), 'random', []))
      const tuning = new Tuning({ sigma: 0.3 }, ranking)
      for (let step = 0; step < 15; step++)
        search.variation(
          { nextParent: () => random.pick(population), population, ranking, random, tuning },
          population,
        )
      const { genome } = population.at(-1)
      expect(print(decode(genomeBytes(representation, genome)))).toBe(print(genome))
      expect(namesAside(print(parse(print(genome))))).toBe(namesAside(print(genome)))
    }
    await fc.assert(fc.property(dressedLibrary, fc.nat(), check), { numRuns: 60, endOnFailure: true })
  })

  test.each([acceptance('register-machine'), example('garden-robot')])('does so for %s', (file) => {
    const described = readJson(file)
    const { print, parse } = planOf(described).representation
    for (const text of samples(described, 20)) expect(print(parse(text))).toBe(text)
  })

  test.each([
    ['{p}', { type: 'integer', min: '-9223372036854775808', max: '18446744073709551615' }],
    ['{p:.1e}', { type: 'integer', min: 3, max: 99_999, step: 7 }],
    ['{p:*<7_X}{p:c}', { type: 'integer', min: 65, max: 70_000 }],
    ['{p:012,}', { type: 'integer', min: -5000, max: 5_000_000 }],
    ['{p}', { type: 'real', min: 1e-30, max: 1e30, scale: 'log' }],
    ['{p:.1f} {p:.6f}', { type: 'real', min: -0.26, max: 0.26 }],
    ['{p:+.1f}', { type: 'real', min: -1, max: 1, step: 0.03 }],
    ['{p:o}', { type: 'bits', pattern: '1--0---' }],
    ['{p:^9.3}', { type: 'characters', alphabet: 'a 🌱', length: 5 }],
    ['{p}', { type: 'permutation', length: 12, delimiter: '' }],
    ['{p}', { type: 'choice', values: ['', 'a', 'aa'] }],
    ['{p};', { type: 'information', of: 'path' }],
  ])('does so for %s of %j, with nothing between the nodes', (text, settings) => {
    const described = library({ m: hole(text, settings) }, { main: pool([3, 3], 'm') })
    const { print, parse } = planOf(described).representation
    for (const sample of samples(described, 30)) expect(print(parse(sample))).toBe(sample)
  })

  test('does so for a left-recursive, ambiguous grammar', () => {
    const sums = library(
      { x: hole('{p}', digit), plus: '+', times: '*' },
      {
        main: alternative('@sum', '@product', 'x'),
        sum: sequence('@main', 'plus', '@main'),
        product: sequence('@main', 'times', '@main'),
      },
    )
    for (const text of samples(sums, 10)) expect(reprint(sums, text)).toBe(text)
    expect(() => reprint(sums, '1+2*3+4*5+6*7+*')).toThrow(
      'line 1: expected an integer from 0 to 9, but found "*".',
    )
  })

  test('does so for 10,000 nodes of look-alike macros, and finds a mistake among them', () => {
    const jump = (forward) => hole('jump {p}\n', { type: 'localRef', forward, backward: !forward })
    const long = library(
      {
        low: hole('add {p}\n', digit),
        any: hole('add {p}\n', { ...digit, max: 99 }),
        on: jump(true),
        back: jump(false),
      },
      { main: pool([10_000, 10_000], 'low', 'any', 'on', 'back') },
    )
    const [text] = samples(long, 1)
    expect(reprint(long, text)).toBe(text)
    const lines = text.split('\n').toSpliced(3000, 1, 'nop')
    expect(() => reprint(long, lines.join('\n'))).toThrow('line 3001: expected')
  })
})

describe('a hand-written program', () => {
  const machine = library(
    {
      load: hole('  load 0x{p:02x}\n', { type: 'integer', min: 0, max: 200 }),
      move: { text: '  move {a}, {b}\n', parameters: { a: 'register', b: 'register' }, rules: ['a != b'] },
      skip: hole('  skip {p}\n', { type: 'localRef', backward: false, framesUp: 1 }),
      call: hole('  call {p}\n', { type: 'externalRef', section: 'procedure' }),
      halt: '  halt\n',
      ret: '  ret\n',
    },
    {
      main: sequence('@body', 'halt'),
      body: pool([2, 4], 'load', 'move', 'skip', 'call'),
      procedure: { ...sequence('@body', 'ret'), instances: [0, 2], rules: ['load < 2'] },
    },
    { parameters: { register: { type: 'choice', values: ['ax', 'bx'] } }, rules: ['move < 4'] },
  )
  const lines = (text) => text.replaceAll('; ', '\n')

  test('may have its own names, spacing, line ends, spelling of numbers and order of procedures', () => {
    const written =
      '\r\nstart: call first\r\n\tskip .done\r\n\tcall second\r\n.done: halt\r\n\r\n' +
      'second:\tload 0xA\r\nmove ax,bx\r\nret\r\nfirst:\r\nmove bx , ax\r\nload 0x01\r\nret'
    expect(reprint(machine, written)).toBe(
      lines(
        '  call n5;   skip n4;   call n8; n4:;   halt; n5:;   move bx, ax;   load 0x01;   ret; n8:;   load 0x0a;   move ax, bx;   ret; ',
      ),
    )
  })

  test.each([
    [
      'load 0x01; jump x; halt',
      'line 2: expected "load 0x", or "move", or "skip", or "call", but found "jump x".',
    ],
    ['load 0x01; move ax, cx; halt', 'line 2: expected one of "ax", "bx", but found "cx".'],
    ['load 0x01; move ax bx; halt', 'line 2: expected ",", but found "bx".'],
    ['load 0x01; moveax, bx; halt', 'line 2: expected white space'],
    ['load 0x01; load 0xff; halt', 'line 2: "ff" is not an integer from 0 to 200.'],
    ['load 0x01; move ax, ax; halt', 'line 2: "move ax, ax" breaks the rule "a != b" of "move".'],
    ['load 0x01', 'but the text ends. The section "body" needs 2 items, and has 1.'],
    [
      `${'load 0x01; '.repeat(5)}halt`,
      'line 5: expected "halt", but found "load 0x01". The section "body" is full',
    ],
    ['load 0x01; skip out; halt', 'line 2: {p} of "skip" names "out", which is no label within its reach.'],
    ['top: load 0x01; skip top; halt', 'line 2: {p} of "skip" names "top", which comes earlier.'],
    ['a: load 0x01; a: load 0x01; halt', 'line 2: the label "a" comes twice.'],
    [
      'call f; skip f; halt; f: load 0x01; move ax, bx; ret',
      'line 2: {p} of "skip" names "f", which is no label within',
    ],
    [
      'call f; f: load 0x01; halt',
      'line 1: {p} of "call" names "f", which does not start a separate instance of "procedure".',
    ],
    [
      'call f; call f; halt; f: load 0x01; load 0x01; ret',
      'line 4: the instance of "procedure" that starts here breaks the rule "load < 2".',
    ],
    ['call f; call f; halt; f: load 0x01; call f; ret', 'line 5: {p} of "call" closes a loop of calls'],
    [
      'load 0x01; load 0x01; halt; f: load 0x01; move ax, bx; ret',
      'line 4: this could only be a separate instance of "procedure", but nothing calls it.',
    ],
    [`${'move ax, bx; '.repeat(4)}halt`, 'the text as a whole breaks the rule "move < 4".'],
    ['', 'line 1: expected "load 0x"'],
  ])('%j is refused: %s', (text, message) => {
    expect(() => reprint(machine, lines(text))).toThrow(message)
  })
})
