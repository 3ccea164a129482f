import { execaSync } from 'execa'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { integerFormatter, realFormatter, textFormatter } from '#shared/template/format.ts'
import { parseTemplate } from '#shared/template/parse.ts'
import { lacks } from '../support/vitest.ts'

test('splits text from holes, and keeps the rest verbatim', () => {
  expect(parseTemplate(' a{{{x}}}\t{y::>4}\n')).toEqual([
    ' a{',
    { name: 'x', spec: '', offset: 4 },
    '}\t',
    { name: 'y', spec: ':>4', offset: 10 },
    '\n',
  ])
})

test.each(['a { b', 'a } b', 'if (x) { y; }', '{}'])('says how to print the braces of %s', (text) => {
  expect(() => parseTemplate(text)).toThrow(/To print (a brace|braces)/)
})

test('refuses a format of the wrong kind', () => {
  expect(() => textFormatter('04x')).toThrow('is for numbers')
  expect(() => realFormatter('x')).toThrow('does not suit a real')
  expect(() => integerFormatter('.2d')).toThrow('does not suit an integer')
  expect(() => integerFormatter('nonsense')).toThrow('is not a format')
})

test.skipIf(lacks('python3'))('formats exactly as Python does', async () => {
  const part = (...options) => fc.constantFrom('', ...options)
  const spec = (...parts) => fc.tuple(...parts).map((pieces) => pieces.join(''))
  const layout = [
    part('<', '>', '^', '=', '*^', '0='),
    part('+', '-', ' '),
    part('#'),
    part('0'),
    part('1', '7', '8', '12', '30'),
  ]
  const reals = fc.oneof(
    fc.double({ noNaN: true, min: -1e300, max: 1e300 }),
    fc.integer({ min: -1e6, max: 1e6 }).map((whole) => whole / 8),
    fc.constantFrom(0, 0.5, 2.5, 9.9999999, 1e23, 100, 1e-5),
  )
  const cases = await fc.sample(
    fc.oneof(
      fc.tuple(
        fc.constant('int'),
        fc.bigInt(-(2n ** 63n), 2n ** 64n).map(String),
        spec(...layout, part('_'), part('d', 'b', 'o', 'x', 'X')),
      ),
      fc.tuple(
        fc.constant('int'),
        fc.integer({ min: -9999, max: 9999 }).map(String),
        spec(...layout, part(','), part('d', '.1f')),
      ),
      fc.tuple(
        fc.constant('float'),
        reals.map((real) => (Object.is(real, -0) ? '-0' : String(real))),
        spec(...layout, part(','), fc.constantFrom('.0', '.2', '.3', '.17'), part(...'eEfgG%')),
      ),
      fc.tuple(
        fc.constant('str'),
        fc.string({ unit: 'grapheme' }),
        spec(part('<', '>', '^', '.^'), part('9'), part('.2'), part('s')),
      ),
    ),
    4000,
  )
  const script =
    'import json, sys; print(json.dumps([format(eval(t)(v), s) for t, v, s in json.load(sys.stdin.buffer)]))'
  const expected = JSON.parse(execaSync('python3', ['-c', script], { input: JSON.stringify(cases) }).stdout)
  const ours = {
    int: (v, s) => integerFormatter(s)(BigInt(v)),
    float: (v, s) => realFormatter(s)(Number(v)),
    str: (v, s) => textFormatter(s)(v),
  }
  cases.forEach(([type, value, format], index) =>
    expect(ours[type](value, format), `${value}:${format}`).toBe(expected[index]),
  )
})
