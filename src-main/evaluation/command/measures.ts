import type { Measures } from '#engine/individual.ts'
import { LIMITS } from '#shared/limits.ts'
import { counted, formatCount } from '#shared/numbers.ts'
import { suggest } from '#shared/problems.ts'
import type { MeasureNames } from '../definition.ts'

export type Reading = { measures: Measures } | { failure: string }

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

/** Reads the last line that a command printed: bare numbers, or a JSON object of measures. */
export function readMeasures(output: string, { positional, required }: MeasureNames): Reading {
  const line = output
    .replaceAll('\u001a', '')
    .trim()
    .split(/[\r\n]/)
    .at(-1)
    ?.trim()
  if (!line) return required.length > 0 ? { failure: 'The command printed nothing.' } : { measures: {} }
  // Only the end of such a line was kept.
  if (line.length > LIMITS.outputLine)
    return { failure: `The command's last line has more than ${formatCount(LIMITS.outputLine)} characters.` }
  const values = line.startsWith('{') ? fromJson(line, required) : fromNumbers(line, positional)
  const quoted = JSON.stringify(line.length > 120 ? `${line.slice(0, 120)}…` : line)
  if (typeof values === 'string') return { failure: `The command's last line is ${quoted}: ${values}` }

  for (const name of required) {
    const value = values.get(name)
    if (value === undefined) {
      const hint = line.startsWith('{')
        ? suggest(name, [...values.keys()])
        : ' Only a JSON object can name further measures.'
      return { failure: `The command gave no measure "${name}".${hint}` }
    }
    if (Number.isNaN(value)) return { failure: `The measure "${name}" is not a number (NaN) in ${quoted}.` }
  }
  return { measures: Object.fromEntries([...values].filter(([, value]) => !Number.isNaN(value))) }
}

function fromNumbers(line: string, names: readonly string[]): Map<string, number> | string {
  // A comma alone between digits could be a decimal comma; the count below keeps that from passing.
  const isBracketed = /^[[(]/.test(line) && /[\])]$/.test(line)
  const words = (isBracketed ? line.slice(1, -1).trim().replace(/,$/, '') : line).split(/\s*[,;]\s*|\s+/)
  const numbers = words.map(toNumber)
  const odd = numbers.indexOf(undefined)
  if (line === '}' || line === ']') return 'JSON must be printed on one line.'
  if (line.includes('\0')) return 'it looks like UTF-16 after output that is not. Print all of it as UTF-8.'
  if (odd >= 0) return `"${words[odd].slice(0, 40)}" is not a number.`
  if (numbers.length !== names.length) {
    const wanted =
      names.length > 0 ? `${counted(names.length, 'number')} (${names.join(', ')})` : 'a JSON object'
    return `expected ${wanted}, but found ${counted(numbers.length, 'number')}.${decimalHint(line)}`
  }
  return new Map(names.map((name, index) => [name, numbers[index] as number]))
}

export const decimalHint = (text: string): string =>
  /\d,\d/.test(text) ? ' Decimals need a point, not a comma.' : ''

/** A measure's name as the project spells it, if they differ only in how their accents are composed. */
export const speltAs = (name: string, wanted: readonly string[]): string =>
  wanted.includes(name) ? name : (wanted.find((other) => other.normalize() === name.normalize()) ?? name)

export function toNumber(written: string): number | undefined {
  // Swedish and some other locales print the typographic minus.
  const word = written.replaceAll('\u2212', '-')
  if (DECIMAL.test(word)) return Number(word)
  if (/^[+-]?inf(inity)?$/i.test(word)) return word.startsWith('-') ? -Infinity : Infinity
  return /^[+-]?nan$/i.test(word) ? NaN : undefined
}

function fromJson(line: string, wanted: readonly string[]): Map<string, number> | string {
  const fields = parseLooseJson(line)
  if (!fields) return 'it is not valid JSON.'
  return new Map(
    Object.entries(fields).map(([name, value]) => [
      speltAs(name, wanted),
      /^(number|boolean)$/.test(typeof value) ? Number(value) : NaN,
    ]),
  )
}

/** Python writes NaN and Infinity, which JSON does not have. Gives nothing if the line is not JSON even so. */
export function parseLooseJson(line: string): unknown {
  try {
    if (!/NaN|Infinity/.test(line)) return JSON.parse(line)
    const strict = line.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|NaN|Infinity/g, (word) =>
      word === 'NaN' ? '"NaN"' : word === 'Infinity' ? '1e999' : word,
    )
    return JSON.parse(strict, (_, value) => (value === 'NaN' ? NaN : value))
  } catch {
    return undefined
  }
}
