import type { Path, Problems } from '#shared/problems.ts'

const FEW = 0.02

/** Warns of a rule that few of some random draws met. `consequence` is a sentence. */
export function warnIfRare(
  path: Path,
  met: number,
  draws: number,
  consequence: string,
  problems: Problems,
): void {
  if (met > FEW * draws || draws < 20) return
  const message = `${met === 0 ? 'None' : `Only ${met}`} of ${draws} random draws met this rule. ${consequence}`
  problems.warn(path, message, [{ label: 'Remove the rule', edits: [{ path }] }])
}
