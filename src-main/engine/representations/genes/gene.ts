import { z } from 'zod'
import type { Variable } from '#shared/formula/scope.ts'
import { LIMITS } from '#shared/limits.ts'
import { counted, formatCount } from '#shared/numbers.ts'
import { InputError } from '#shared/problems.ts'
import { anyNumber } from '#shared/project/schema.ts'
import { NO_ADDITIONS, type Additions } from '../../additions.ts'
import { named, oneOf, type Choice, type Kind } from '../../kinds.ts'
import type { CellForm, ParameterType } from '../../parameters/definition.ts'
import { parameterTypes } from '../../parameters/index.ts'
import { BIT, type Scale } from '../../parameters/scale.ts'
import { uniform } from '../../parameters/values.ts'
import type { Random } from '../../random.ts'
import type { CellGroup, Cells } from './space.ts'

export const geneFields = z.object({
  name: z.string().min(1),
  count: z
    .int()
    .min(1)
    .max(LIMITS.listLength)
    .optional()
    .describe('Makes the gene a list of this many values.'),
  start: z
    .tuple([anyNumber, anyNumber])
    .optional()
    .describe('The part of the range that random individuals are drawn from.'),
  distinct: z.boolean().optional().describe('No value occurs twice in the list.'),
  bits: z
    .int()
    .min(1)
    .max(52)
    .optional()
    .describe('Encodes each real or integer in this many bits, for operators to act on.'),
  encoding: z
    .enum(['plain', 'gray'])
    .optional()
    .describe('With bits. In Gray code, neighbouring values differ by one bit.'),
})
/** A type takes only the fields that suit it, so that its form shows no others. */
function asGene(type: ParameterType): Kind {
  // Genes are drawn cell by cell, never by their type.
  const shape = Object.fromEntries(
    Object.entries(type.settings.shape).filter(([field]) => field !== 'drawZeros'),
  )
  const { name, count, distinct } = geneFields.shape
  const suitable = 'min' in shape ? geneFields.shape : 'length' in shape ? {} : { count, distinct }
  return { ...type, settings: z.object({ name, ...shape, ...suitable }) }
}

/** A plug-in's type is a list of values, whatever its settings are called. */
function asAddedGene(type: ParameterType): Kind {
  const { name, count, distinct } = geneFields.shape
  return { ...type, settings: z.object({ name, ...type.settings.shape, count, distinct }) }
}

export const geneSchemaWith = (added: Additions): z.ZodType<Choice<'type'>, Choice<'type'>> =>
  oneOf('type', [...parameterTypes.map(asGene), ...added.parameterTypes.map(asAddedGene)])

export const geneSchema = geneSchemaWith(NO_ADDITIONS)

type GeneSettings = z.output<typeof geneFields> & Choice<'type'>

/** With this gene, the genome would be beyond its limit. */
export class GenomeFull extends InputError {}

/** One named gene: its cells, and the values that they stand for. */
export class Gene implements CellGroup {
  readonly name: string
  readonly start: number
  readonly end: number
  readonly scales: readonly Scale[]
  readonly startScales: readonly Scale[]
  readonly constraint?: 'order' | 'distinct'
  readonly shape: CellForm['shape']
  readonly labels: CellForm['labels']
  /** One for each value. They are the cells' own scales unless values are encoded in bits. */
  readonly valueScales: readonly Scale[]
  readonly bits: number | undefined
  private readonly isGray: boolean
  private readonly startScale: Scale | undefined

  /** Throws an `InputError` if the settings contradict each other. */
  constructor(written: Choice<'type'>, start: number, types = parameterTypes) {
    const settings = written as GeneSettings
    const { name, type, count, distinct, bits, encoding } = settings
    const { cells: form, isFreeText } = named(types, type).domain(settings)
    if (isFreeText) throw new InputError(`"${type}" does not list its values, so only a library can use it.`)
    if (!form)
      throw new InputError('Formulas compute with doubles, so the range of a gene must lie within 2^53.')
    const [scale] = form.scales
    if (encoding && !bits) throw new InputError('An encoding needs "bits".')
    if (bits && scale.step > 0 && 2 ** bits < scale.count) {
      throw new InputError(
        `${counted(bits, 'bit')} cannot tell ${scale.count} values apart. It takes ${Math.ceil(Math.log2(scale.count))}.`,
      )
    }
    if (start + (count ?? form.scales.length) * (bits ?? 1) > LIMITS.genomeValues)
      throw new GenomeFull(`A genome holds at most ${formatCount(LIMITS.genomeValues)} values or bits.`)
    this.name = name
    this.labels = form.labels
    this.shape = count === undefined ? form.shape : 'list'
    this.bits = bits
    this.isGray = encoding === 'gray'
    this.startScale = settings.start && narrow(scale, settings.start)
    this.valueScales = count === undefined ? form.scales : Array(count).fill(scale)
    this.scales = bits ? Array(bits * this.valueScales.length).fill(BIT) : this.valueScales
    this.startScales =
      this.startScale && !bits ? this.scales.map(() => this.startScale as Scale) : this.scales
    this.start = start
    this.end = start + this.scales.length
    this.constraint = form.shape === 'order' ? 'order' : distinct ? 'distinct' : undefined
    if (this.constraint === 'distinct') this.checkDistinct()
  }

  /** Each value as a number: itself, or the index of its label. */
  numbersIn(cells: Cells): ArrayLike<number> {
    const { bits } = this
    if (!bits) return this.end - this.start === cells.length ? cells : cells.subarray(this.start, this.end)
    return this.valueScales.map((scale, position) => {
      let whole = 0
      for (let cell = this.start + position * bits, bit = 0, left = bits; left > 0; left--, cell++) {
        bit = this.isGray ? bit ^ cells[cell] : cells[cell]
        whole = 2 * whole + bit
      }
      return scale.step > 0
        ? scale.valueAt(Math.floor((whole / 2 ** bits) * scale.count))
        : scale.atShare(whole / (2 ** bits - 1))
    })
  }

  /** The reverse of `numbersIn`. A value encoded in bits becomes the nearest that they can hold. */
  write(numbers: readonly number[], cells: Cells): void {
    const { bits } = this
    if (!bits) return cells.set(numbers, this.start)
    this.valueScales.forEach((scale, position) => {
      const value = numbers[position]
      const whole =
        scale.step > 0
          ? middleCode(scale.indexOf(value), scale.count, bits)
          : Math.round(scale.shareOf(value) * (2 ** bits - 1))
      const digits = [...whole.toString(2).padStart(bits, '0')].map(Number)
      cells.set(
        this.isGray ? digits.map((digit, index) => digit ^ (digits[index - 1] ?? 0)) : digits,
        this.start + position * bits,
      )
    })
  }

  /** Random bits know nothing of a start range, so such a gene is drawn by value. */
  redrawEncoded(cells: Cells, random: Random): void {
    const { bits, startScale } = this
    if (bits && startScale)
      this.write(
        this.valueScales.map(() => startScale.draw(random)),
        cells,
      )
  }

  listIn(cells: Cells): (string | number)[] {
    const [numbers, list] = [this.numbersIn(cells), [] as (string | number)[]]
    for (let index = 0; index < numbers.length; index++)
      list.push(this.labels ? this.labels[numbers[index]] : numbers[index])
    return list
  }

  valueIn(cells: Cells): string | number | (string | number)[] {
    const list = this.listIn(cells)
    return this.shape === 'single' ? list[0] : this.shape === 'text' ? list.join('') : list
  }

  /** The gene by its name and, if its values come from a list, their places in it as `NAME.index`. */
  variables(allCells: number): [string, Variable<{ genome: Cells }>][] {
    const { name, start, labels, shape } = this
    const length = shape === 'single' ? undefined : this.valueScales.length
    const numbers: Variable<{ genome: Cells }> = this.bits
      ? {
          type: 'number',
          length,
          read: ({ genome }) => (length ? this.numbersIn(genome) : this.numbersIn(genome)[0]),
        }
      : {
          type: 'number',
          length,
          start: length === allCells ? undefined : start,
          read: length ? ({ genome }) => genome : ({ genome }) => genome[start],
        }
    if (!labels) return [[name, numbers]]
    const values: Variable<{ genome: Cells }> = {
      type: uniform(labels).type,
      length: shape === 'text' ? undefined : length,
      read: ({ genome }) => (length ? this.valueIn(genome) : labels[genome[start]]) as number,
    }
    const isOwnIndex = labels.every((label, index) => label === index)
    return [
      [name, isOwnIndex ? numbers : values],
      [`${name}.index`, numbers],
    ]
  }

  private checkDistinct(): void {
    const { count } = this.startScale ?? this.valueScales[0]
    const wanted = this.valueScales.length
    if (this.bits) throw new InputError('Values encoded in bits cannot be kept distinct. Use a rule.')
    if (this.labels && new Set(this.labels).size < this.labels.length)
      throw new InputError('Values that are to be distinct must not be listed twice.')
    if (count < wanted)
      throw new InputError(
        `${wanted} distinct values cannot be drawn from ${count}${this.startScale ? ' in the start range' : ''}.`,
      )
  }
}

function narrow(scale: Scale, [from, to]: [number, number]): Scale {
  if (from < scale.min || to > scale.max + scale.step) {
    throw new InputError(`The start range, ${from} to ${to}, must lie within ${scale.min} to ${scale.max}.`)
  }
  const part = scale.part(from, to)
  if (!part) throw new InputError(`No value lies in the start range, ${from} to ${to}.`)
  return part
}

/** The middle one of the codes that stand for an index, where rounding cannot tip it into the next. */
function middleCode(index: number, count: number, bits: number): number {
  const firstOf = (which: number): bigint =>
    ((BigInt(which) << BigInt(bits)) + BigInt(count - 1)) / BigInt(count)
  return Number((firstOf(index) + firstOf(index + 1) - 1n) / 2n)
}
