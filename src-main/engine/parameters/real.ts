import { z } from 'zod'
import { InputError } from '#shared/problems.ts'
import { anyNumber } from '#shared/project/schema.ts'
import { realFormatter } from '#shared/template/format.ts'
import { defineParameterType, type Domain } from './definition.ts'
import { nudgeIndex } from './steps.ts'

/** A nudge's scale is spread over this many halvings below the strength's share of the range. */
const HALVINGS = 12

export const real = defineParameterType({
  name: 'real',
  summary: 'A real number. Both ends are included.',
  settings: z.object({
    min: anyNumber,
    max: anyNumber,
    step: z.number().positive().optional().describe('Values are exactly min, min + step, and so on.'),
    scale: z
      .enum(['linear', 'log'])
      .default('linear')
      .describe('On a log scale every decade is equally likely.'),
  }),
  domain({ min, max, step, scale }) {
    if (min > max) throw new InputError(`The range is empty: min is ${min}, but max is ${max}.`)
    if (!Number.isFinite(max - min)) throw new InputError('The range is too wide to draw from.')
    if (scale === 'log' && min <= 0) throw new InputError(`A log scale needs min above 0, but it is ${min}.`)
    if (scale === 'log' && step) throw new InputError('A real has a step or a log scale, not both.')
    return step ? stepped(min, max, step) : continuous(min, max, scale === 'log')
  },
})

const common = {
  printer: realFormatter,
  shape: { type: 'number' },
  toFormula: (value: number) => value,
} as const

function continuous(min: number, max: number, isLog: boolean): Domain<number> {
  const warp = isLog ? Math.log : Number
  const unwarp = isLog ? Math.exp : Number
  const span = warp(max) - warp(min)
  const clamp = (value: number): number => Math.min(Math.max(value, min), max)
  return {
    ...common,
    count: min === max ? 1 : Infinity,
    draw: (random) => clamp(unwarp(warp(min) + span * random.real())),
    check: (value) => value >= min && value <= max,
    nudge(value, strength, random) {
      const move = span * strength * 2 ** (-HALVINGS * random.share()) * random.normal()
      const inward = value === min ? Math.abs(move) : value === max ? -Math.abs(move) : move
      return clamp(unwarp(warp(value) + inward))
    },
    write: (value, writer) => writer.float64(value),
    read: (reader) => reader.float64(),
  }
}

function decimalsOf(value: number): number {
  const [digits, exponent] = value.toExponential().split('e')
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent))
}

function stepped(min: number, max: number, step: number): Domain<number> {
  const count = Math.floor(((max - min) / step) * (1 + 4 * Number.EPSILON) + 1e-9) + 1
  if (count > 2 ** 48) throw new InputError(`A step of ${step} is too fine for this range. Leave it out.`)
  // Counting in whole units of the last decimal gives 0.9 rather than 0.9000000000000001.
  const decimals = Math.max(decimalsOf(min), decimalsOf(step))
  const isExact = decimals <= 22 && Math.max(-min, max) * 10 ** decimals < 2 ** 51
  const scale = isExact ? Number(`1e${decimals}`) : 1
  const [first, stride] = isExact ? [Math.round(min * scale), Math.round(step * scale)] : [min, step]
  const valueAt = (index: number): number => Math.min((first + stride * index) / scale, max)
  const indexOf = (value: number): number => Math.round((value - min) / step)
  return {
    ...common,
    count,
    draw: (random) => valueAt(random.below(count)),
    check: (value) => value >= min && indexOf(value) < count && valueAt(indexOf(value)) === value,
    nudge: (value, strength, random) => valueAt(nudgeIndex(indexOf(value), count, strength, random)),
    write: (value, writer) => writer.varint(indexOf(value)),
    read: (reader) => valueAt(reader.varint()),
  }
}
