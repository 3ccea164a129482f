import { describe, expect, test } from 'vitest'
import { ByteReader, ByteWriter } from '#engine/bytes.ts'
import { named } from '#engine/kinds.ts'
import { mutate } from '#engine/parameters/definition.ts'
import { parameterTypes } from '#engine/parameters/index.ts'
import { Random } from '#engine/random.ts'

function domainOf({ type, ...settings }) {
  const kind = named(parameterTypes, type)
  return kind.domain(kind.settings.parse(settings))
}

function printed(settings, spec = '', count = 300) {
  const [domain, random] = [domainOf(settings), new Random(1)]
  return Array.from({ length: count }, () => domain.printer(spec)(domain.draw(random)))
}

/** Settings, and a value that they do not allow. */
const CASES = [
  [{ type: 'integer', min: -3, max: 300 }, 301],
  [{ type: 'integer', min: 1, max: 100, step: 7 }, 2],
  [{ type: 'integer', min: 0, max: 2 ** 50 }, 0.5],
  [{ type: 'integer', min: '-9223372036854775808', max: '18446744073709551615' }, 2n ** 64n],
  [{ type: 'real', min: -1, max: 1 }, NaN],
  [{ type: 'real', min: 1e-6, max: 1e3, scale: 'log' }, 0],
  [{ type: 'real', min: -0.35, max: 2, step: 0.05 }, 0.01],
  [{ type: 'characters', alphabet: 'ACG😀', length: 3 }, [0, 1, 4]],
  [{ type: 'bits', length: 13 }, [1]],
  [{ type: 'bits', pattern: '1--0-' }, [0, 0, 0, 0, 0]],
  [{ type: 'choice', values: ['a', 'b', ''] }, 3],
  [{ type: 'orderedChoice', values: [1, 2, 4, 8, 16] }, -1],
  [{ type: 'permutation', values: ['a', 'b', 'c', 'd'] }, [0, 1, 1, 3]],
]

test('every type is covered below', () => {
  expect(new Set(CASES.map(([{ type }]) => type))).toEqual(new Set(parameterTypes.map(({ name }) => name)))
})

describe.each(CASES)('%j', (settings, forbidden) => {
  const domain = domainOf(settings)

  test('stays valid, and survives storage, through any mutations', () => {
    const random = new Random(1)
    let value = domain.draw(random)
    for (let step = 0; step < 1000; step++) {
      value = mutate(domain, value, random.pick([0.001, 0.3, 0.9, 1]), random)
      expect(domain.check(value)).toBe(true)
      const writer = new ByteWriter(1)
      domain.write(value, writer)
      expect(domain.read(new ByteReader(writer.written()))).toEqual(value)
    }
    expect(domain.check(forbidden)).toBe(false)
  })

  test('is kept by strength 0, and changed by a little more', () => {
    const random = new Random(2)
    for (let step = 0; step < 100; step++) {
      const value = domain.draw(random)
      expect(mutate(domain, value, 0, random)).toEqual(value)
      expect(mutate(domain, value, 0.0001, random)).not.toEqual(value)
    }
  })
})

test.each([
  [{ type: 'integer', min: 0, max: 1000 }, 500],
  [{ type: 'real', min: 0, max: 1000 }, 500],
  [{ type: 'orderedChoice', values: Array.from({ length: 100 }, (_, index) => index) }, 50],
])('%j moves further as strength grows', (settings, start) => {
  const [domain, random] = [domainOf(settings), new Random(1)]
  const moved = [0.02, 0.4, 1].map((strength) =>
    Array.from({ length: 1000 }, () => Math.abs(mutate(domain, start, strength, random) - start)).reduce(
      (a, b) => a + b,
    ),
  )
  expect(moved[1]).toBeGreaterThan(2 * moved[0])
  expect(moved[2]).toBeGreaterThan(2 * moved[1])
})

test('a real from 0.8 to 1.0 in steps of 0.1 is exactly 0.8, 0.9 or 1', () => {
  expect(new Set(printed({ type: 'real', min: 0.8, max: 1, step: 0.1 }))).toEqual(
    new Set(['0.8', '0.9', '1']),
  )
})

test('64-bit integers are exact, with both ends included', () => {
  const settings = { type: 'integer', min: '18446744073709551613', max: '18446744073709551615' }
  expect(new Set(printed(settings, 'x'))).toEqual(
    new Set(['fffffffffffffffd', 'fffffffffffffffe', 'ffffffffffffffff']),
  )
})

test('a log scale favours no decade', () => {
  const small = printed({ type: 'real', min: 1e-4, max: 1e4, scale: 'log' }, '', 1000).filter(
    (text) => Number(text) < 1,
  )
  expect(Math.abs(small.length - 500)).toBeLessThan(60)
})

test('bits keep their pattern and their width', () => {
  expect(new Set(printed({ type: 'bits', pattern: '00001-1-' }, 'X'))).toEqual(
    new Set(['0A', '0B', '0E', '0F']),
  )
  expect(new Set(printed({ type: 'bits', pattern: '0-' }))).toEqual(new Set(['00', '01']))
})

test('a permutation prints each value in the format, with its delimiter', () => {
  expect(new Set(printed({ type: 'permutation', values: [1, 10], delimiter: ', ' }, '02x'))).toEqual(
    new Set(['01, 0a', '0a, 01']),
  )
})

test.each([
  [{ type: 'integer', min: 2, max: 1 }, 'range is empty'],
  [{ type: 'integer', min: 0, max: '18446744073709551616' }, 'Integers lie between'],
  [{ type: 'real', min: 0, max: 1, scale: 'log' }, 'min above 0'],
  [{ type: 'bits', length: 3, pattern: '--' }, 'pattern has 2'],
  [{ type: 'permutation' }, 'values or a length'],
])('refuses %j', (settings, words) => expect(() => domainOf(settings)).toThrow(words))
