import type { SimplifiedFormula } from '#shared/functions/simplified.ts'
import type { SavedRun } from './savedRun.ts'

/** Nothing unless the genome computes a formula. */
export function formulaOf(
  { plan: { representation } }: SavedRun,
  genome: unknown,
): SimplifiedFormula | undefined {
  if (!representation.describe) return undefined
  const texts = representation.print(genome).trimEnd().split('\n')
  return { lines: texts.map((text) => ({ text, latex: text })) }
}
