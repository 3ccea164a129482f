import { counted } from '#shared/numbers.ts'
import type { MeasureNames } from '../../definition.ts'
import { decimalHint, toNumber, type Reading } from '../measures.ts'

export function splitFitnessFile(text: string): { lines: string[]; asksToStop: boolean } {
  const all = text
    .replaceAll('\u001a', '')
    .split(/[\r\n]+/)
    .map((line) => line.trim())
  const lines = all.filter((line) => line !== '' && !line.startsWith('#stop'))
  return { lines, asksToStop: all.some((line) => line.startsWith('#stop')) }
}

/** The numbers go to the objectives without a formula. A formula can also name them as f1, f2 and so on. */
export function readFitnessLine(line: string, { positional, required }: MeasureNames): Reading {
  const words = line.split(/\s+/)
  const quoted = JSON.stringify(line.length > 120 ? `${line.slice(0, 120)}…` : line)
  const measures: [string, number][] = []
  for (const name of required) {
    const place = Number(/^f([1-9]\d*)$/.exec(name)?.[1] ?? positional.indexOf(name) + 1)
    if (place === 0)
      return { failure: `A fitness file has no measure "${name}". Its numbers are f1, f2 and so on.` }
    if (place > words.length)
      return {
        failure: `The fitness line is ${quoted}: expected ${counted(Math.max(place, positional.length), 'number')}.`,
      }
    const value = toNumber(words[place - 1]) ?? NaN
    if (Number.isNaN(value))
      return {
        failure: `The fitness line is ${quoted}: "${words[place - 1].slice(0, 40)}" is not a number.${decimalHint(words[place - 1])}`,
      }
    measures.push([name, value])
  }
  return { measures: Object.fromEntries(measures) }
}
