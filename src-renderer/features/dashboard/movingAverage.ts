/** Each value's mean with those of the `window` generations up to it. A gap stays a gap, and counts in no mean. */
export function movingAverage(
  generations: readonly number[],
  values: readonly number[],
  window: number,
): number[] {
  return values.map((value, place) => {
    // Summed afresh: a running total would keep the rounding of huge early values.
    let [total, count] = [0, 0]
    for (let earlier = place; earlier >= 0 && generations[place] - generations[earlier] < window; earlier--) {
      if (!Number.isFinite(values[earlier])) continue
      total += values[earlier]
      count++
    }
    return Number.isFinite(value) ? total / count : value
  })
}
