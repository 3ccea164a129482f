import { z } from 'zod'
import { emptyRange, InputError } from '#shared/problems.ts'
import { longInteger } from '#shared/project/schema.ts'
import { integerFormatter } from '#shared/template/format.ts'
import { defineParameterType, type Domain } from './definition.ts'
import type { Reader } from './reading.ts'
import { numberReader } from './readingNumbers.ts'
import { Scale } from './scale.ts'
import { nudgeIndex, stepLength } from './steps.ts'

const LOWEST = -(2n ** 63n)
const HIGHEST = 2n ** 64n - 1n
const SAFE = BigInt(Number.MAX_SAFE_INTEGER)
const bound = z.union([z.int(), longInteger])

export const integer = defineParameterType({
  name: 'integer',
  summary: 'A whole number, exact to 64 bits. Both ends are included.',
  settings: z.object({
    min: bound.meta({ examples: [0] }),
    max: bound.meta({ examples: [9] }),
    step: z.int().min(1).default(1).describe('Values are min, min + step, and so on.'),
  }),
  domain(settings) {
    const [min, max, step] = [settings.min, settings.max, settings.step].map(BigInt)
    if (min > max) throw emptyRange(settings.min, settings.max)
    if (min < LOWEST || max > HIGHEST) throw new InputError(`Integers lie between ${LOWEST} and ${HIGHEST}.`)
    const count = (max - min) / step + 1n
    const isSmall = -min <= SAFE && max <= SAFE && max - min < SAFE
    return (isSmall ? small(Number(min), Number(step), Number(count)) : large(min, step, count)) as Domain
  },
})

function readerOf<Value extends number | bigint>(
  spec: string,
  min: bigint,
  step: bigint,
  count: bigint,
  convert: (value: bigint) => Value,
): Reader<Value> {
  const max = min + step * (count - 1n)
  const print = integerFormatter(spec)
  return numberReader<Value>({
    spec,
    isWhole: true,
    longest: Math.max(print(min).length, print(max).length),
    print,
    // A format such as .2e rounds, so the values on either side may be the ones meant.
    near(number) {
      if (number === Infinity || number === -Infinity) return []
      const index = ((typeof number === 'bigint' ? number : BigInt(Math.round(number))) - min) / step
      return [index, index + 1n].map((near) =>
        convert(near < 0n ? min : near >= count ? max : min + step * near),
      )
    },
    expected: `an integer from ${min} to ${max}${step > 1n ? ` in steps of ${step}` : ''}`,
  })
}

function small(min: number, step: number, count: number): Domain<number> {
  const indexOf = (value: number): number => (value - min) / step
  return {
    count,
    draw: (random) => min + step * random.below(count),
    check: (value) => Number.isInteger(indexOf(value)) && value >= min && indexOf(value) < count,
    nudge: (value, strength, random) => min + step * nudgeIndex(indexOf(value), count, strength, random),
    printer: integerFormatter,
    reader: (spec) => readerOf(spec, BigInt(min), BigInt(step), BigInt(count), Number),
    shape: { type: 'number' },
    toFormula: (value) => value,
    write: (value, writer) => writer.varint(indexOf(value)),
    read: (reader) => min + step * reader.varint(),
    cells: { scales: [new Scale({ min, max: min + step * (count - 1), step })], shape: 'single' },
  }
}

function large(min: bigint, step: bigint, count: bigint): Domain<bigint> {
  const max = min + step * (count - 1n)
  return {
    count: Number(count),
    draw: (random) => min + step * random.belowLarge(count),
    check: (value) => value >= min && value <= max && (value - min) % step === 0n,
    nudge(value, strength, random) {
      const length = step * BigInt(stepLength(Number(count), strength, random))
      if (value === min || (value < max && random.chance(0.5)))
        return value + length > max ? max : value + length
      return value - length < min ? min : value - length
    },
    printer: integerFormatter,
    reader: (spec) => readerOf(spec, min, step, count, BigInt),
    shape: { type: 'number' },
    toFormula: Number,
    write(value, writer) {
      writer.uint32(Number(BigInt.asUintN(32, value - min)))
      writer.varint(Number((value - min) >> 32n))
    },
    read: (reader) => min + BigInt(reader.uint32()) + (BigInt(reader.varint()) << 32n),
  }
}
