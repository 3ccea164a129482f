import { z } from 'zod'
import { emptyRange, InputError } from '#shared/problems.ts'
import { anyNumber } from '#shared/project/schema.ts'
import { realFormatter } from '#shared/template/format.ts'
import { defineParameterType, type Domain } from './definition.ts'
import { numberReader } from './readingNumbers.ts'
import { Scale } from './scale.ts'
import { nudgeIndex } from './steps.ts'

/** A nudge's scale is spread over this many halvings below the strength's share of the range. */
const HALVINGS = 12

export const real = defineParameterType({
  name: 'real',
  summary: 'A real number. Both ends are included.',
  settings: z.object({
    min: anyNumber.meta({ examples: [0] }),
    max: anyNumber.meta({ examples: [1] }),
    step: z.number().positive().optional().describe('Values are exactly min, min + step, and so on.'),
    scale: z
      .enum(['linear', 'log'])
      .default('linear')
      .describe('On a log scale every decade is equally likely.'),
  }),
  domain({ min, max, step, scale }) {
    if (min > max) throw emptyRange(min, max)
    if (!Number.isFinite(max - min)) throw new InputError('The range is too wide to draw from.')
    if (scale === 'log' && min <= 0) throw new InputError(`A log scale needs min above 0, but it is ${min}.`)
    if (scale === 'log' && step) throw new InputError('A real has a step or a log scale, not both.')
    if (step && (max - min) / step > 2 ** 48)
      throw new InputError(`A step of ${step} is too fine for this range. Leave it out.`)
    return reals(new Scale({ min, max, step, isLog: scale === 'log' }))
  },
})

function reals(scale: Scale): Domain<number> {
  const { min, max, step, count } = scale
  return {
    count,
    draw: (random) => scale.draw(random),
    check: (value) => scale.snap(value) === value,
    nudge(value, strength, random) {
      if (step) return scale.valueAt(nudgeIndex(scale.indexOf(value), count, strength, random))
      const move = scale.span * strength * 2 ** (-HALVINGS * random.share()) * random.normal()
      return scale.settle(
        scale.warp(value) + (value === min ? Math.abs(move) : value === max ? -Math.abs(move) : move),
      )
    },
    printer: realFormatter,
    reader(spec) {
      const print = realFormatter(spec)
      return numberReader({
        spec,
        isWhole: false,
        longest: Math.max(print(min).length, print(max).length),
        print,
        // A format may round, and then the nearest step is not always one that prints alike.
        near: (number) => (step ? [0, -step, step] : [-0]).map((move) => scale.snap(Number(number) + move)),
        expected: `a number from ${min} to ${max}${step ? ` in steps of ${step}` : ''}`,
      })
    },
    shape: { type: 'number' },
    toFormula: (value) => value,
    write: (value, writer) => (step ? writer.varint(scale.indexOf(value)) : writer.float64(value)),
    read: (reader) => (step ? scale.valueAt(reader.varint()) : reader.float64()),
    cells: { scales: [scale], shape: 'single' },
  }
}
