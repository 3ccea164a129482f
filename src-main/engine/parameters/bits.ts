import { z } from 'zod'
import { InputError } from '#shared/problems.ts'
import { integerFormatter, textFormatter } from '#shared/template/format.ts'
import { defineParameterType, type Domain } from './definition.ts'
import { BIT, Scale } from './scale.ts'
import { repeats } from './steps.ts'

const LONGEST = 1_000_000
const FIXED = [0, 1].map((bit) => new Scale({ min: bit, max: bit, step: 1, isOrdered: false }))

export const bits = defineParameterType({
  name: 'bits',
  summary: 'A string of bits.',
  settings: z.object({
    length: z
      .int()
      .min(1)
      .max(LONGEST)
      .optional()
      .meta({ examples: [8] }),
    pattern: z
      .string()
      .max(LONGEST)
      .regex(/^[01-]+$/, 'A pattern is made of 0, 1 and, for a free bit, "-".')
      .optional()
      .describe('Fixes some bits: "10--" has two free ones.'),
  }),
  domain({ length, pattern }) {
    if (!pattern && !length) throw new InputError('Bits need a length or a pattern.')
    if (pattern && length && pattern.length !== length) {
      throw new InputError(`The length is ${length}, but the pattern has ${pattern.length} bits.`)
    }
    return bitStrings([...(pattern ?? '-'.repeat(length ?? 0))])
  },
})

function bitStrings(pattern: readonly string[]): Domain<readonly number[]> {
  const free = pattern.flatMap((symbol, index) => (symbol === '-' ? [index] : []))
  return {
    count: 2 ** free.length,
    draw: (random) => pattern.map((symbol) => (symbol === '-' ? random.bits() & 1 : Number(symbol))),
    check: (value) =>
      value.length === pattern.length &&
      value.every((bit, index) => (bit === 0 || bit === 1) && pattern[index] !== (bit ? '0' : '1')),
    nudge(value, strength, random) {
      const flipped = [...value]
      for (let left = repeats(strength, free.length, random); left > 0; left--) {
        const index = free[random.below(free.length)]
        flipped[index] = 1 - value[index]
      }
      return flipped
    },
    printer(spec) {
      if (!/[bodxXc]$/.test(spec)) {
        const format = textFormatter(spec)
        return (value) => format(value.join(''))
      }
      const format = integerFormatter(spec, pattern.length)
      return (value) => format(BigInt(`0b${value.join('')}`))
    },
    shape: { type: 'number', length: pattern.length },
    toFormula: (value) => value,
    cells: { scales: pattern.map((symbol) => (symbol === '-' ? BIT : FIXED[Number(symbol)])), shape: 'list' },
    write: (value, writer) => writer.bits(value),
    read: (reader) => reader.bits(pattern.length),
  }
}
