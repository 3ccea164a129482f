// What a group's runs add up to: its curve, its box, and the share of them that reached the target.
import type { Box, ComparedGroup, CurvePoint } from '#shared/subjects/comparison.ts'
import { quantile } from '#shared/quantile.ts'
import { ordered, type Result } from '../statistics/results.ts'

/** About `count` points from `first` to the last of `ends`, each of which is among them. A third are spaced for a log axis. */
export function gridOf(first: number, ends: readonly number[], count: number): number[] {
  const [last, least] = [Math.max(first, ...ends), Math.max(1, first)]
  const spaced = (points: number, at: (share: number) => number): number[] =>
    Array.from({ length: points }, (_, index) => Math.round(at(index / points)))
  const early = Math.floor(count / 3)
  const points = [
    ...spaced(count - early, (share) => first + (last - first) * share),
    ...spaced(early, (share) => least * (last / least) ** share),
    ...ends,
  ]
  return [...new Set(points)].filter((point) => point >= first).sort((a, b) => a - b)
}

export interface Track {
  /** At each point of the grid; undefined where it is not known. */
  values: readonly (Result | undefined)[]
  end: number
}

/** A run that has not begun ranks last. One whose value is unknown leaves a gap, since the rest would mislead. */
export function curveOf(grid: readonly number[], tracks: readonly Track[], sign: number): CurvePoint[] {
  const longest = tracks.reduce((most, { end }) => Math.max(most, end), -1)
  return grid
    .filter((evaluations) => evaluations <= longest)
    .map((evaluations, index) => {
      const values = tracks.map((track) => track.values[index])
      const rising = values.every((value) => value !== undefined) ? ordered(values, sign) : []
      return {
        evaluations,
        median: quantile(rising, 0.5),
        lowerQuartile: quantile(rising, 0.25),
        upperQuartile: quantile(rising, 0.75),
        ended: tracks.filter(({ end }) => end < evaluations).length,
      }
    })
}

export function boxOf(results: readonly Result[]): Box | null {
  const rising = ordered(results.filter(Number.isFinite), 1)
  if (rising.length === 0) return null
  const [lowest, lowerQuartile, median, upperQuartile, highest] = [0, 0.25, 0.5, 0.75, 1].map(
    (share) => quantile(rising, share) as number,
  )
  return { lowest, lowerQuartile, median, upperQuartile, highest }
}

export function attainmentOf(reachedAt: readonly Result[]): ComparedGroup['attainment'] {
  const rising = ordered(reachedAt, 1)
  return rising.flatMap((evaluations, index) =>
    evaluations === null || evaluations === rising[index + 1]
      ? []
      : [{ evaluations, share: (index + 1) / rising.length }],
  )
}
