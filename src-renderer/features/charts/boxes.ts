import { quantile } from '#shared/quantile.ts'

export function fiveNumbers(
  values: readonly number[],
): Record<'min' | 'q1' | 'median' | 'q3' | 'max', number> {
  const ascending = Float64Array.from(values).sort()
  const [min, q1, median, q3, max] = [0, 0.25, 0.5, 0.75, 1].map((share) => quantile(ascending, share))
  return { min, q1, median, q3, max }
}

/** Without these, the plug-in would cut the whiskers short at one and a half boxes. */
export const withWhiskers = <Box extends { min: number; max: number }>(box: Box) => ({
  ...box,
  whiskerMin: box.min,
  whiskerMax: box.max,
})

export function boxStyle(color: string) {
  return {
    borderColor: color,
    backgroundColor: `${color.slice(0, 7)}2e`,
    borderWidth: 1.5,
    meanRadius: 0,
    maxBarThickness: 70,
  }
}
