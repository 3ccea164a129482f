// What the parameter types with a list of values have in common.
import { z } from 'zod'
import type { ValueType } from '#shared/formula/scope.ts'
import { integerFormatter, realFormatter, textFormatter } from '#shared/template/format.ts'
import type { Domain } from './definition.ts'
import { listedReader } from './reading.ts'
import { indexScale } from './scale.ts'
import { nudgeIndex } from './steps.ts'

export type Listed = string | number

export const valuesSchema = z
  .array(z.union([z.string(), z.number()]))
  .min(1)
  .describe('Numbers or texts. One text makes them all texts.')
export const EXAMPLE_VALUES = { examples: [['a', 'b', 'c']] }

/** One text among the values makes them all texts. */
export function uniform(values: readonly Listed[]): { type: ValueType; values: readonly Listed[] } {
  const isNumeric = values.every((value) => typeof value === 'number')
  return isNumeric ? { type: 'number', values } : { type: 'text', values: values.map(String) }
}

export function printAll(values: readonly Listed[], spec: string): string[] {
  if (uniform(values).type === 'text') return values.map(String).map(textFormatter(spec))
  const format = values.every(Number.isSafeInteger) ? integerFormatter(spec) : realFormatter(spec)
  return values.map((value) => format(Number(value)))
}

/** A value is an index into `listed`. */
export function oneOfValues(listed: readonly Listed[], isOrdered: boolean): Domain<number> {
  const { type, values } = uniform(listed)
  return {
    count: values.length,
    draw: (random) => random.below(values.length),
    check: (index) => Number.isInteger(index) && index >= 0 && index < values.length,
    nudge: (index, strength, random) =>
      isOrdered ? nudgeIndex(index, values.length, strength, random) : random.other(values.length, index),
    printer(spec) {
      const texts = printAll(values, spec)
      return (index) => texts[index]
    },
    reader: (spec) => listedReader(printAll(values, spec)),
    shape: { type },
    toFormula: (index) => values[index],
    write: (index, writer) => writer.varint(index),
    read: (reader) => reader.varint(),
    cells: { scales: [indexScale(values.length, isOrdered)], labels: values, shape: 'single' },
  }
}
