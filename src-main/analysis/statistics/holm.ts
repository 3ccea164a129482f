/** Holm's step-down adjustment of p-values, in the order given. */
export function holm(values: readonly number[]): number[] {
  const adjusted = [...values]
  let highest = 0
  for (const [place, index] of [...values.keys()].sort((a, b) => values[a] - values[b]).entries()) {
    highest = Math.max(highest, (values.length - place) * values[index])
    adjusted[index] = Math.min(1, highest)
  }
  return adjusted
}
