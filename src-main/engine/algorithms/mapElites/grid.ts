// A map's cells, and what a run settles about them as it begins.
import type { Range } from '#shared/subjects/map.ts'
import { sourceOf, type Axis } from './axes.ts'
import { binOf } from './ranges.ts'

/** The ends of the ranges that were left out, and the baseline of quality. Every generation's gauges repeat them. */
export type Settled = Record<string, number>

export const endsOf = (axis: Axis): string[] => [`low ${sourceOf(axis)}`, `high ${sourceOf(axis)}`]

/** Nothing while no individual has had a value on the axis. */
export function rangeOf(axis: Axis, settled: Settled): Range | undefined {
  const [low, high] = endsOf(axis).map((end) => settled[end])
  return axis.range ?? (low === undefined ? undefined : [low, high])
}

export const cellCount = (axes: readonly Axis[]): number => axes.reduce((count, { bins }) => count * bins, 1)

/** Gives the bin on each axis for some values, or nothing if they hold no cell. */
export function locator(
  axes: readonly Axis[],
  settled: Settled,
): (values: readonly number[]) => number[] | undefined {
  const ranges = axes.map((axis) => rangeOf(axis, settled))
  return (values) =>
    ranges.includes(undefined) || values.some(Number.isNaN)
      ? undefined
      : values.map((value, index) => binOf(value, ranges[index] as Range, axes[index].bins))
}
