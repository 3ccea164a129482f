import { z } from 'zod'
import { LIMITS } from '#shared/limits.ts'
import { InputError } from '#shared/problems.ts'
import { integerFormatter, textFormatter } from '#shared/template/format.ts'
import { defineParameterType, type Domain } from './definition.ts'
import { spellingReader } from './reading.ts'
import { numberReader } from './readingNumbers.ts'
import { BIT, Scale } from './scale.ts'
import { repeats } from './steps.ts'

const AS_NUMBER = /[bodxXc]$/
const FIXED = [0, 1].map((bit) => new Scale({ min: bit, max: bit, step: 1, isOrdered: false }))

export const bits = defineParameterType({
  name: 'bits',
  summary: 'A string of bits.',
  settings: z.object({
    length: z
      .int()
      .min(1)
      .max(LIMITS.listLength)
      .optional()
      .meta({ examples: [8] }),
    pattern: z
      .string()
      .max(LIMITS.listLength)
      .regex(/^[01-]+$/, 'A pattern is made of 0, 1 and, for a free bit, "-".')
      .optional()
      .describe('Fixes some bits: "10--" has two free ones.'),
    drawZeros: z.boolean().optional().describe('Free bits are drawn as 0, and only mutations set them.'),
  }),
  domain({ length, pattern, drawZeros = false }) {
    if (!pattern && !length) throw new InputError('Bits need a length or a pattern.')
    if (pattern && length && pattern.length !== length) {
      throw new InputError(`The length is ${length}, but the pattern has ${pattern.length} bits.`)
    }
    return bitStrings([...(pattern ?? '-'.repeat(length ?? 0))], drawZeros)
  },
})

function bitStrings(pattern: readonly string[], drawZeros: boolean): Domain<readonly number[]> {
  const free = pattern.flatMap((symbol, index) => (symbol === '-' ? [index] : []))
  const check = (value: readonly number[]): boolean =>
    value.length === pattern.length &&
    value.every((bit, index) => (bit === 0 || bit === 1) && pattern[index] !== (bit ? '0' : '1'))
  const least = pattern.map((symbol) => Number(symbol === '1'))
  const printer = (spec: string): ((value: readonly number[]) => string) => {
    if (!AS_NUMBER.test(spec)) {
      const format = textFormatter(spec)
      return (value) => format(value.join(''))
    }
    const format = integerFormatter(spec, pattern.length)
    return (value) => format(BigInt(`0b${value.join('')}`))
  }
  return {
    count: 2 ** free.length,
    draw: (random) =>
      drawZeros ? least : pattern.map((symbol) => (symbol === '-' ? random.bits() & 1 : Number(symbol))),
    check,
    nudge(value, strength, random) {
      const flipped = [...value]
      for (let left = repeats(strength, free.length, random); left > 0; left--) {
        const index = free[random.below(free.length)]
        flipped[index] = 1 - value[index]
      }
      return flipped
    },
    printer,
    reader(spec) {
      const print = printer(spec)
      const isShort = free.length < pattern.length && pattern.length <= 64
      const expected = `a value of ${pattern.length} bits${isShort ? ` that fits ${pattern.join('')}` : ''}`
      if (!AS_NUMBER.test(spec)) {
        const complete = (bits: number[]): number[] | undefined =>
          [least.map((bit, index) => bits[index] ?? bit)].find(check)
        return spellingReader(['0', '1'], pattern.length, spec, print, complete, expected)
      }
      const near = (number: bigint | number): number[][] =>
        [[...number.toString(2).padStart(pattern.length, '0')].map(Number)].filter(check)
      const longest = print(pattern.map(() => 1)).length
      return numberReader({ spec, isWhole: true, longest, print, near, expected })
    },
    shape: { type: 'number', length: pattern.length },
    toFormula: (value) => value,
    cells: { scales: pattern.map((symbol) => (symbol === '-' ? BIT : FIXED[Number(symbol)])), shape: 'list' },
    write: (value, writer) => writer.bits(value),
    read: (reader) => reader.bits(pattern.length),
  }
}
