import { z } from 'zod'
import { LIMITS } from '#shared/limits.ts'
import { InputError } from '#shared/problems.ts'
import { explore, itemsOf, type Trail } from '../explore.ts'
import { defineParameterType, type Domain } from './definition.ts'
import { listedReader, type Reader } from './reading.ts'
import { indexScale } from './scale.ts'
import { repeats } from './steps.ts'
import { EXAMPLE_VALUES, printAll, uniform, valuesSchema, type Listed } from './values.ts'

export const permutation = defineParameterType({
  name: 'permutation',
  summary: 'Every value of a list once, in some order.',
  settings: z.object({
    values: valuesSchema.optional().meta(EXAMPLE_VALUES),
    length: z
      .int()
      .min(1)
      .max(LIMITS.listLength)
      .optional()
      .describe('In place of values: the numbers 0 to length - 1.'),
    delimiter: z
      .string()
      .default(' ')
      .meta({ description: 'Printed between the values.', widget: 'verbatim' }),
  }),
  domain({ values, length, delimiter }) {
    if (!values === !length) throw new InputError('A permutation needs either values or a length.')
    return orders(values ?? Array.from({ length: length ?? 0 }, (_, index) => index), delimiter)
  },
})

function orderReader(texts: readonly string[], delimiter: string): Reader<readonly number[]> {
  const single = listedReader(texts)
  return {
    expected: `an order of ${texts.length} values, starting with ${single.expected}`,
    *read(text, start) {
      const used = new Set<number>()
      function* successors({ order, end }: Begun): Generator<Begun> {
        const at = order ? text.match(delimiter, end) : end
        const readings = at < 0 ? [] : [...single.read(text, at, () => true)]
        const tried = new Set<string>()
        for (const { value, end } of readings) {
          if (used.has(value) || tried.has(texts[value])) continue
          tried.add(texts[value])
          used.add(value)
          yield { order: { item: value, earlier: order }, end }
          used.delete(value)
        }
        if (tried.size > 0 || !order) return
        if (readings.length > 0) text.refuse(at, readings[0].end, 'comes twice in a permutation')
        else
          text.refuse(
            start,
            Math.max(at, end),
            `has only ${used.size} of the permutation's ${texts.length} values`,
          )
      }
      const whole = explore<Begun>(
        { order: undefined, end: start },
        successors,
        () => used.size === texts.length,
      )
      for (const { order, end } of whole) yield { value: itemsOf(order), end }
    },
  }
}

interface Begun {
  order: Trail<number>
  end: number
}

/** A value is a list of indexes into `listed`. */
function orders(listed: readonly Listed[], delimiter: string): Domain<readonly number[]> {
  const { type, values } = uniform(listed)
  const { length } = values
  return {
    count: values.reduce<number>((product, _, index) => product * (index + 1), 1),
    draw: (random) => random.shuffle(values.map((_, index) => index)),
    check: (order) =>
      order.length === length && new Set(order).size === length && order.every((index) => index in values),
    nudge(order, strength, random) {
      const changed = [...order]
      for (let left = repeats(strength, length, random); left > 0; left--) {
        const from = random.below(length)
        const to = random.other(length, from)
        // A swap suits problems where position matters; a reversal, those where neighbours do.
        const pairs = random.chance(0.5) ? 1 : Math.ceil(Math.abs(to - from) / 2)
        for (let pair = 0; pair < pairs; pair++) {
          const [low, high] = [Math.min(from, to) + pair, Math.max(from, to) - pair]
          ;[changed[low], changed[high]] = [changed[high], changed[low]]
        }
      }
      return changed
    },
    printer(spec) {
      const texts = printAll(values, spec)
      return (order) => order.map((index) => texts[index]).join(delimiter)
    },
    reader: (spec) => orderReader(printAll(values, spec), delimiter),
    shape: { type, length },
    cells: { scales: Array(length).fill(indexScale(length, false)), labels: values, shape: 'order' },
    toFormula: (order) => order.map((index) => values[index]) as number[] | string[],
    write: (order, writer) => order.forEach((index) => writer.varint(index)),
    read: (reader) => values.map(() => reader.varint()),
  }
}
