import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { compileFormula, compileRule } from '#shared/formula/compile.ts'
import { FUNCTIONS } from '#shared/formula/functions.ts'
import { FormulaFailure, scopeOf } from '#shared/formula/scope.ts'
import { TextError } from '#shared/problems.ts'

const scope = scopeOf(
  new Map([
    ['a', { type: 'number', read: () => 3 }],
    ['odd name', { type: 'number', read: () => 7 }],
    ['x', { type: 'number', length: 4, start: 1, read: () => [99, 1, 2, 3, 4, 99] }],
    ['v', { type: 'number', length: 'varies', read: () => [5, -1, 2] }],
    ['none', { type: 'number', length: 'varies', read: () => [] }],
    ['t', { type: 'text', read: () => 'one two\nthree\n' }],
  ]),
)
const value = (source) => compileFormula(source, scope).evaluate()
const violation = (source) => compileRule(source, scope).evaluate()

const CASES = [
  ['1 + 2 * 3 - 4 / 8', 6.5],
  ['-a^2 + 2^3^2 + 2^-1 + 2**2', 507.5],
  ['10 - 3 - 2', 5],
  ['-7 % 3', 2],
  ['0x10 + 0b11 + 1e2 + .5', 119.5],
  ['a > 2 && a < 4 ? 1 : a == 3 ? 2 : 3', 1],
  ['not a < 2 and (false or !0)', 1],
  ['`odd name` + 1', 8],
  ['sum(x^2 - 1)', 26],
  ['x[0] + 10 * x[-1]', 41],
  ['sum(x[1:]) + 100 * sum(x[:2]) + len(x[3:1]) + len(x[9:])', 309],
  ['sum((x[1:] - x[:-1]) * [1, 10, 100])', 111],
  ['sum(x[[3, 3, 0]]) + x[a]', 13],
  ['sum(x > 2 ? x : -1)', 5],
  ['mean(v) + median(v) + prod(v) + count(v > 0)', -4],
  ['min(v) + max(v) + min(a, 1, 2) + sum(max(v, 0))', 12],
  ['argmin(v) + 10 * argmax(x) + any(v < 0) + all(v < 0)', 32],
  ['norm([3, 4]) + dot(x, x) + variance(x) + std([1, 3])', 37.25],
  ['sort(v)[0] + cumsum(v)[1] + reverse(x)[0] + distinct([1, 1, 2])', 9],
  ['sum(range(a)) + sum(range(2, 4) * [1, 10])', 35],
  ['round(2.5) + round(-2.5) + round(1.234, 2) + clamp(9, 0, 1)', 2.23],
  ['len(none) > 0 ? none[0] : 5', 5],
  ['len(none) > 0 && none[0] > 1', 0],
  ["len(t) + count(t, 'e') + len(lines(t)) + len(words(t))", 22],
  ["(t[:3] == 'one') + (t[4] == \"t\") + (upper('a') + lower('B') == 'Ab')", 3],
  ["sum(contains(t, chars('oxe'))) + startsWith(t, 'one') + endsWith(trim(t), 'ee')", 4],
  ["matches('abcd', 'abxd') + distance('kitten', 'sitting') + number(' 2.5 ')", 8.5],
  ["len('😀') + distinct('aab') + (reverse('ab') == 'ba')", 4],
  ['cos(2 * pi) + ln(e) + log10(100) + hypot(3, 4) + pow(2, 3) + atan2(0, 1)', 17],
]

describe('formulas', () => {
  test.each(CASES)('%s', (source, expected) => expect(value(source)).toBeCloseTo(expected, 12))

  test.each([
    ['a +', 3, 'the formula ends'],
    ['a = 1', 2, 'write "=="'],
    ['2 a', 2, 'Expected an operator'],
    ['1 < a < 5', 6, 'do not chain'],
    ["'open", 0, 'never closed'],
    ['1 + xx', 4, 'Did you mean "x"'],
    ['sqr(4)', 0, 'Did you mean "sqrt"'],
    ['x', 0, 'Reduce it with sum'],
    ['sum(x + [1, 2])', 6, 'Lists of 4 and 2'],
    ['x[4]', 1, 'no index 4'],
    ['a[0]', 1, 'cannot be indexed'],
    ['t * 2', 2, 'cannot join a text and a number'],
    ['t == 1', 2, 'Cannot compare'],
    ['count(a)', 0, 'count takes'],
    ["a ? 1 : 'b'", 2, 'One branch'],
  ])('refuses %s', (source, offset, words) => {
    expect(() => value(source)).toThrow(
      expect.objectContaining({ offset, message: expect.stringContaining(words) }),
    )
  })

  test.each(['v[3]', 'v[0.5]', 'sum(v + x)', 'sum(range(a * 1e9))'])('%s fails when it runs', (source) => {
    const formula = compileFormula(source, scope)
    expect(() => formula.evaluate()).toThrow(FormulaFailure)
  })

  test('reaches nothing outside its scope', () => {
    for (const source of [
      'process',
      'constructor',
      '__proto__',
      'a.constructor',
      'input',
      'toString(1)',
      'Math.abs(1)',
      '`captures`',
    ]) {
      expect(() => value(source), source).toThrow(TextError)
    }
    expect(value(`len("'); throw 1; ('")`)).toBe(15)
  })

  test('refuses depth that would overflow the stack', () => {
    for (const source of [
      '('.repeat(2e4),
      '-'.repeat(2e4) + '1',
      '1+'.repeat(2e4) + '1',
      '1?1:'.repeat(2e4) + '1',
      't' + '[:]'.repeat(2e4),
    ]) {
      expect(() => value(source)).toThrow('too long or too deeply nested: more than 600')
    }
    expect(value('1+'.repeat(500) + '1')).toBe(501)
  })

  test('any formula either works or is refused in words', async () => {
    const { formula } = fc.letrec((tie) => ({
      formula: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('a', 'x', 'v', 'none', 't', '0', '2', '-1', "'o'", '[]', '[1, a]'),
        fc
          .tuple(tie('formula'), fc.constantFrom(...'+ - * / % ^ < == != && ||'.split(' ')), tie('formula'))
          .map((p) => `(${p.join(' ')})`),
        fc
          .tuple(fc.constantFrom(...FUNCTIONS.keys()), fc.array(tie('formula'), { maxLength: 2 }))
          .map(([f, p]) => `${f}(${p})`),
        fc
          .tuple(tie('formula'), tie('formula'), tie('formula'))
          .chain(([p, q, r]) => fc.constantFrom(`(${p} ? ${q} : ${r})`, `${p}[${q}]`, `${p}[${q}:${r}]`)),
      ),
    }))
    let worked = 0
    const check = (source) => {
      for (const run of [() => value(`sum(${source})`), () => violation(source)]) {
        try {
          expect(run()).toBeTypeOf('number')
          worked++
        } catch (error) {
          if (!(error instanceof TextError || error instanceof FormulaFailure)) throw error
        }
      }
    }
    await fc.assert(fc.property(fc.oneof({ arbitrary: formula, weight: 5 }, fc.string()), check), {
      numRuns: 6000,
    })
    expect(worked).toBeGreaterThan(2000)
  })
})

describe('rules', () => {
  test.each([
    ['a <= 3', 0],
    ['a <= 1', 2],
    ['a > 10', 7],
    ['a < 3', Number.EPSILON],
    ['a == 5', 2],
    ['a != 3', 1],
    ['a < 1 && a > 7', 6],
    ['a < 1 || a > 7', 2],
    ['x <= 2', 3],
    ["t == 'x'", 1],
    ['0 / 0 < 1', Infinity],
    ['len(none) == 0 || none[0] > 1', 0],
    ['len(none) > 1 && none[0] > 1', 1],
  ])('%s is violated by %d', (source, expected) => expect(violation(source)).toBe(expected))
})
