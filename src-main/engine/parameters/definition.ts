import type { z } from 'zod'
import type { FormulaValue, Shape } from '#shared/formula/scope.ts'
import type { ByteReader, ByteWriter } from '../bytes.ts'
import type { Kind } from '../kinds.ts'
import type { Random } from '../random.ts'
import type { Reader } from './reading.ts'
import type { Scale } from './scale.ts'

/** How a value lies in the numeric cells of a `genes` genome. */
export interface CellForm {
  /** One for each cell. */
  scales: readonly Scale[]
  /** If given, a cell holds an index into these. */
  labels?: readonly (string | number)[]
  /** An `order` has each label once; the labels of a `text` are its characters. */
  shape: 'single' | 'list' | 'order' | 'text'
}

/** The values that one parameter can take. Values are never changed in place. */
export interface Domain<Value = unknown> {
  /** How many different values there are. */
  count: number
  draw(random: Random): Value
  check(value: Value): boolean
  /** Only for strengths strictly between 0 and 1, and a `count` above 1: call `mutate`. */
  nudge(value: Value, strength: number, random: Random): Value
  /** Throws an `InputError` if the format spec does not suit these values. */
  printer(spec: string): (value: Value) => string
  /** The reverse of `printer`. */
  reader(spec: string): Reader<Value>
  /** How formulas see a value. */
  shape: Shape
  toFormula(value: Value): FormulaValue
  write(value: Value, writer: ByteWriter): void
  read(reader: ByteReader): Value
  /** Absent if values do not fit in doubles, and so cannot be genes. */
  cells?: CellForm
  /** A value is a text that no list holds, so only the type's own functions can make one. */
  isFreeText?: boolean
}

export interface ParameterType<
  Settings extends z.ZodObject = z.ZodObject,
  Value = unknown,
> extends Kind<Settings> {
  /** Throws an `InputError` if the settings contradict each other. */
  domain(settings: z.output<Settings>): Domain<Value>
}

/** Forgets the value type, which is safe because a domain is only ever handed its own values. */
export function defineParameterType<Settings extends z.ZodObject, Value>(
  type: ParameterType<Settings, Value>,
): ParameterType {
  return type as ParameterType
}

/** Strength 0 keeps the value and 1 draws it afresh; in between it changes, by more as strength grows. */
export function mutate<Value>(domain: Domain<Value>, value: Value, strength: number, random: Random): Value {
  if (strength <= 0 || domain.count <= 1) return value
  return strength >= 1 ? domain.draw(random) : domain.nudge(value, strength, random)
}
