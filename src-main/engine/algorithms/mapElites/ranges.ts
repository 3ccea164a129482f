// Where a value falls on an axis, and the range of an axis that was given none.
import type { Range } from '#shared/subjects/map.ts'

/** So that one freak does not squeeze all the others into a bin. */
const SHARE_IGNORED = 0.02

/** Values beyond the range fall in its first or last bin. */
export function binOf(value: number, [low, high]: Range, bins: number): number {
  return Math.max(0, Math.min(bins - 1, Math.floor(((value - low) * bins) / (high - low))))
}

/** Round numbers about nearly all of the values; nothing if none is finite. */
export function rangeAround(values: readonly number[], bins: number): Range | undefined {
  const sorted = values.filter((value) => Math.abs(value) < 1e300).sort((first, second) => first - second)
  if (sorted.length === 0) return undefined
  const ignored = Math.floor(SHARE_IGNORED * sorted.length)
  const [low, high] = [sorted[ignored], sorted[sorted.length - 1 - ignored]]
  // A count gets a bin for each number, and room to grow.
  if (sorted.every(Number.isSafeInteger) && high - low < bins) return [low, low + bins]
  const step = 10 ** Math.floor(Math.log10((high - low) / 2))
  const rounded = (end: number): number => Number((end * step).toPrecision(15)) + 0
  const range: Range = [rounded(Math.floor(low / step)), rounded(Math.ceil(high / step))]
  const room = Math.abs(low) || 1
  return range[0] < range[1] ? range : [low - room, low + room]
}
