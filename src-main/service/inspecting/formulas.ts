import type { SimplifiedFormula } from '#shared/functions/simplified.ts'
import { simplify } from '#shared/functions/simplify/index.ts'
import type { SavedRun } from '../savedRuns/savedRun.ts'

/** Nothing unless the genome computes a formula. It goes through every row of the run's table. */
export function formulaOf({ plan, loaded }: SavedRun, genome: unknown): SimplifiedFormula | undefined {
  const program = plan.representation.describe?.(genome)
  return program && simplify(program, loaded.dataset)
}
