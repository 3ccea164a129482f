import type { Measures } from '#engine/individual.ts'
import { counted } from '#shared/numbers.ts'
import { suggest } from '#shared/problems.ts'
import type { MeasureNames } from '../definition.ts'

export type Reading = { measures: Measures } | { failure: string }

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i

/** Reads the last line that a command printed: bare numbers, or a JSON object of measures. */
export function readMeasures(output: string, { positional, required }: MeasureNames): Reading {
  const line = output
    .trim()
    .split(/[\r\n]/)
    .at(-1)
    ?.trim()
  if (!line) return required.length > 0 ? { failure: 'The command printed nothing.' } : { measures: {} }
  const values = line.startsWith('{') ? fromJson(line) : fromNumbers(line, positional)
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
  const words = line.replace(/^[[(]\s*(.*?),?\s*[\])]$/, '$1').split(/\s*[,;]\s*|\s+/)
  const numbers = words.map(toNumber)
  const odd = numbers.indexOf(undefined)
  if (odd >= 0) return `"${words[odd].slice(0, 40)}" is not a number.`
  if (numbers.length !== names.length) {
    const wanted =
      names.length > 0 ? `${counted(names.length, 'number')} (${names.join(', ')})` : 'a JSON object'
    const hint = /\d,\d/.test(line) ? ' Decimals need a point, not a comma.' : ''
    return `expected ${wanted}, but found ${counted(numbers.length, 'number')}.${hint}`
  }
  return new Map(names.map((name, index) => [name, numbers[index] as number]))
}

export function toNumber(word: string): number | undefined {
  if (DECIMAL.test(word)) return Number(word)
  if (/^[+-]?inf(inity)?$/i.test(word)) return word.startsWith('-') ? -Infinity : Infinity
  return /^[+-]?nan$/i.test(word) ? NaN : undefined
}

function fromJson(line: string): Map<string, number> | string {
  const fields = parseLooseJson(line)
  if (!fields) return 'it is not valid JSON.'
  return new Map(
    Object.entries(fields).map(([name, value]) => [
      name,
      /^(number|boolean)$/.test(typeof value) ? Number(value) : NaN,
    ]),
  )
}

/** Python writes NaN and Infinity, which JSON does not have. Gives nothing if the line is not JSON even so. */
export function parseLooseJson(line: string): unknown {
  try {
    if (!/NaN|Infinity/.test(line)) return JSON.parse(line)
    const strict = line.replace(/"(?:[^"\\]|\\.)*"|NaN|Infinity/g, (word) =>
      word === 'NaN' ? '"NaN"' : word === 'Infinity' ? '1e999' : word,
    )
    return JSON.parse(strict, (_, value) => (value === 'NaN' ? NaN : value))
  } catch {
    return undefined
  }
}
