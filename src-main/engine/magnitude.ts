// Counting designs, in common logarithms, since the counts outgrow a double at once.
import type { CellForm } from './parameters/definition.ts'

export interface Magnitude {
  digits: number
  /** Reals without a step are left out of `digits`. */
  hasReals: boolean
}

/** With `isUnrepeated`, each value has one choice fewer than the one before. */
export function digitsOf(scales: CellForm['scales'], isUnrepeated: boolean): number {
  return scales.reduce(
    (total, { count }, index) =>
      total + (count === Infinity ? 0 : Math.log10(count - (isUnrepeated ? index : 0))),
    0,
  )
}

/** The logarithm of a sum, from those of its terms. */
export function sumOfPowers(digits: readonly number[]): number {
  const most = digits.reduce((a, b) => Math.max(a, b), -Infinity)
  return Number.isFinite(most)
    ? most + Math.log10(digits.reduce((total, term) => total + 10 ** (term - most), 0))
    : most
}
