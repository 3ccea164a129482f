/** Between the two nearest values, as NumPy's default. */
export function quantile(ascending: ArrayLike<number>, share: number): number {
  const place = (ascending.length - 1) * share
  const [below, above] = [ascending[Math.floor(place)], ascending[Math.ceil(place)]]
  return below === above ? below : below * (Math.ceil(place) - place) + above * (place - Math.floor(place))
}
