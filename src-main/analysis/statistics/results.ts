/** Null is no result, which is worse than any number, an infinite one included. */
export type Result = number | null

/** Rising, with the nulls at the worse end. `sign` turns a result into a cost. */
export function ordered(results: readonly Result[], sign: number): Result[] {
  const numbers = Float64Array.from(results.filter((result) => result !== null)).sort()
  const missing = results.filter((result) => result === null)
  return sign > 0 ? [...numbers, ...missing] : [...missing, ...numbers]
}
