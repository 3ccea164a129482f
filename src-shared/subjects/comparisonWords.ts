// Wording that the verdict, the window, the command line and the report have in common.
import { SIGNIFICANCE } from './comparison.ts'

const MOST_LISTED = 8

/** Two significant digits, or as many more as keep it on its own side of 0.05. */
export function formatP(p: number): string {
  if (p === 0) return '< 1e-300'
  if (p < 1e-4) return p.toExponential(1)
  let digits = 2
  while (p < SIGNIFICANCE && Number(p.toPrecision(digits)) >= SIGNIFICANCE) digits++
  return String(Number(p.toPrecision(digits)))
}

/** "a, b and c". A long list ends in "and 12 more". */
export function listed(items: readonly string[]): string {
  const shown =
    items.length > MOST_LISTED + 1
      ? [...items.slice(0, MOST_LISTED), `${items.length - MOST_LISTED} more`]
      : items
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join()
}
