// 95% percentile intervals. They are seeded, and do not depend on the order of the values.
import { Random } from '#engine/random.ts'
import { between } from '#shared/quantile.ts'
import { ordered, type Result } from './results.ts'

export const RESAMPLES = 2000
const SEED = 1
const OUTSIDE = 0.025 * RESAMPLES

/** Draws with replacement, and leaves in `counts` how often each place was drawn. */
function resample(counts: Uint32Array, random: Random): void {
  counts.fill(0)
  for (let left = counts.length; left > 0; left--) counts[random.below(counts.length)]++
}

function ends(estimates: readonly Result[], sign: number): [Result, Result] {
  const rising = ordered(estimates, sign)
  return [rising[OUTSIDE], rising[RESAMPLES - 1 - OUTSIDE]]
}

export function medianInterval(results: readonly Result[], sign: number): [Result, Result] {
  const [rising, random] = [ordered(results, sign), new Random(SEED)]
  const counts = new Uint32Array(rising.length)
  const drawnAt = (place: number): Result => {
    let index = 0
    for (let passed = counts[0]; passed <= place; passed += counts[index]) index++
    return rising[index]
  }
  const medians = Array.from({ length: RESAMPLES }, () => {
    resample(counts, random)
    return between(drawnAt((rising.length - 1) >> 1), drawnAt(rising.length >> 1), 0.5)
  })
  return ends(medians, sign)
}

export function a12Interval(first: readonly number[], second: readonly number[]): [number, number] {
  const [ours, theirs] = [first, second].map((sample) => Float64Array.from(sample).sort())
  const below = Array.from(ours, (value) => theirs.findLastIndex((other) => other < value) + 1)
  const notAbove = Array.from(ours, (value) => theirs.findLastIndex((other) => other <= value) + 1)
  const [ourCounts, theirCounts] = [new Uint32Array(ours.length), new Uint32Array(theirs.length)]
  const [drawnBefore, random] = [new Uint32Array(theirs.length + 1), new Random(SEED)]
  const shares = Array.from({ length: RESAMPLES }, () => {
    resample(ourCounts, random)
    resample(theirCounts, random)
    for (let at = 0; at < theirs.length; at++) drawnBefore[at + 1] = drawnBefore[at] + theirCounts[at]
    let halves = 0
    for (let at = 0; at < ours.length; at++)
      halves += ourCounts[at] * (drawnBefore[below[at]] + drawnBefore[notAbove[at]])
    return halves / (2 * ours.length * theirs.length)
  })
  return ends(shares, 1) as [number, number]
}
