// What compiled formulas call while they run.
import { LIMITS } from '../limits.ts'
import { FormulaFailure } from './scope.ts'

type Numbers = ArrayLike<number>

export const square = (value: number): number => value * value

/** Takes the sign of the divisor, so that `i % n` is always a valid index. */
export function modulo(value: number, divisor: number): number {
  const rest = value % divisor
  return rest !== 0 && rest < 0 !== divisor < 0 ? rest + divisor : rest
}

/** Halves go away from zero, as in spreadsheets. */
export function round(value: number, digits = 0): number {
  const scale = 10 ** digits
  return (Math.sign(value) * Math.round(Math.abs(value) * scale)) / scale
}

/** Negative indexes count from the end. */
export function position(index: number, length: number): number {
  if (Number.isInteger(index) && index >= -length && index < length) return index < 0 ? index + length : index
  throw new FormulaFailure(`There is no index ${index} in a list of ${length}.`)
}

export function sliceEnd(index: number, length: number): number {
  if (!Number.isInteger(index)) throw new FormulaFailure(`A slice cannot start or end at ${index}.`)
  return index < 0 ? Math.max(0, length + index) : Math.min(index, length)
}

export function rangeLength(from: number, to: number): number {
  const length = Math.max(0, Math.ceil(to - from))
  if (length <= LIMITS.rangeLength) return length
  throw new FormulaFailure(`A range holds at most ${LIMITS.rangeLength} values, not ${length}.`)
}

/** Long lists of bytes, as bit strings are, are added four at a time. */
export function total(values: Numbers): number {
  let sum = 0
  let index = 0
  if (values.length >= 128 && values instanceof Uint8Array && values.byteOffset % 4 === 0) {
    const words = new Int32Array(values.buffer, values.byteOffset, values.length >> 2)
    for (let word = 0; word < words.length; word++) {
      const pairs = (words[word] & 0xff00ff) + ((words[word] >>> 8) & 0xff00ff)
      sum += (pairs & 0xffff) + (pairs >>> 16)
    }
    index = 4 * words.length
  }
  for (; index < values.length; index++) sum += values[index]
  return sum
}

export function sorted(values: Numbers): Float64Array {
  return Float64Array.from(values).sort()
}

export function median(values: Numbers): number {
  const order = sorted(values)
  if (order.length === 0 || Number.isNaN(order[order.length - 1])) return NaN
  return (order[(order.length - 1) >> 1] + order[order.length >> 1]) / 2
}

export function variance(values: Numbers): number {
  const list = Array.from(values)
  const mean = list.reduce((total, value) => total + value, 0) / list.length
  return list.reduce((total, value) => total + square(value - mean), 0) / list.length
}

export function runningTotals(values: Numbers): number[] {
  let total = 0
  return Array.from(values, (value) => (total += value))
}

/** The index of the first largest value, or with a sign of -1 the first smallest. */
export function extremeIndex(values: Numbers, sign: number): number {
  let found = 0
  for (let index = 0; index < values.length; index++) {
    if (Number.isNaN(values[index])) return NaN
    if (sign * values[index] > sign * values[found]) found = index
  }
  return values.length > 0 ? found : NaN
}

export function distinct(values: ArrayLike<unknown>): number {
  return new Set(Array.from(values)).size
}

export function occurrences(text: string, part: string): number {
  return part === '' ? 0 : text.split(part).length - 1
}

export function matches(first: string, second: string): number {
  const other = [...second]
  return [...first].filter((character, index) => character === other[index]).length
}

export function lines(text: string): string[] {
  return text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r?\n/)
}

export function parseNumber(text: string): number {
  return text.trim() === '' ? NaN : Number(text)
}
