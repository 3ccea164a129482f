/** Between the two nearest values, as NumPy's default. Null if it touches a null, or there are no values. */
export function quantile(ascending: ArrayLike<number>, share: number): number
export function quantile(ascending: ArrayLike<number | null>, share: number): number | null
export function quantile(ascending: ArrayLike<number | null>, share: number): number | null {
  const place = (ascending.length - 1) * share
  return between(ascending[Math.floor(place)] ?? null, ascending[Math.ceil(place)] ?? null, place % 1)
}

export function between(below: number | null, above: number | null, share: number): number | null {
  if (below === null || above === null) return null
  if (below === above || below === -Infinity) return below
  return below * (1 - share) + above * share
}
