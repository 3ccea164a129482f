/** Null is no result, which is worse than any number, an infinite one included. */
export type Result = number | null

/** Rising, with the nulls at the worse end. `sign` turns a result into a cost. */
export function ordered(results: readonly Result[], sign: number): Result[] {
  const numbers = Float64Array.from(results.filter((result) => result !== null)).sort()
  const missing = results.filter((result) => result === null)
  return sign > 0 ? [...numbers, ...missing] : [...missing, ...numbers]
}

/** Interpolated, as NumPy's is. Null if it touches a null. */
export function quantile(rising: readonly Result[], share: number): Result {
  const place = (rising.length - 1) * share
  return between(rising[Math.floor(place)] ?? null, rising[Math.ceil(place)] ?? null, place % 1)
}

export function between(below: Result, above: Result, share: number): Result {
  if (below === null || above === null) return null
  if (below === above || below === -Infinity) return below
  return below * (1 - share) + above * share
}
