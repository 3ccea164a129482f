import { counted } from '#shared/numbers.ts'
import { suggest } from '#shared/problems.ts'
import { speltAs, type Reading } from '../command/measures.ts'
import type { MeasureNames } from '../definition.ts'

const numberOf = (value: unknown): number =>
  typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint' ? Number(value) : NaN

export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `the text ${JSON.stringify(value.slice(0, 40))}`
  if (value === undefined) return 'nothing'
  if (Array.isArray(value)) return `a list of ${value.length}`
  if (typeof value === 'function') return 'a function'
  return typeof value === 'object' && value !== null ? 'an object' : String(value)
}

export const asList = (value: unknown): unknown[] | undefined =>
  Array.isArray(value) || ArrayBuffer.isView(value) ? Array.from(value as unknown[]) : undefined

/** Reads a number, a list of numbers or an object of measures. `title` is who gave it. */
export function readResult(result: unknown, { positional, required }: MeasureNames, title: string): Reading {
  const list = /^(number|boolean|bigint)$/.test(typeof result) ? [result] : asList(result)
  if (!list && (typeof result !== 'object' || result === null))
    return {
      failure: `${title} gave ${describeValue(result)}, not a number, a list of numbers or an object of measures.`,
    }
  if (list && list.length !== positional.length) {
    const wanted =
      positional.length > 0
        ? `${counted(positional.length, 'number')} (${positional.join(', ')})`
        : 'an object of measures'
    return { failure: `${title} should give ${wanted}, but gave ${counted(list.length, 'number')}.` }
  }
  const values = new Map<string, unknown>(
    list
      ? positional.map((name, index) => [name, list[index]])
      : Object.entries(result as object).map(([name, value]) => [speltAs(name, required), value] as const),
  )
  for (const name of required) {
    if (!values.has(name)) {
      const hint = list ? ' Only an object can name further measures.' : suggest(name, [...values.keys()])
      return { failure: `${title} gave no measure "${name}".${hint}` }
    }
    const value = values.get(name)
    if (Number.isNaN(numberOf(value)))
      return {
        failure: `${title} gave ${describeValue(value)} for the measure "${name}", which is not a number.`,
      }
  }
  const numbers = Array.from(values, ([name, value]) => [name, numberOf(value)] as const)
  return { measures: Object.fromEntries(numbers.filter(([, value]) => !Number.isNaN(value))) }
}
