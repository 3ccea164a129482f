import { formatNamed, type CodeFormat } from '#shared/subjects/codeFormats.ts'
import type { SavedRun } from '../savedRuns/savedRun.ts'

export const codeFormatsOf = ({ plan }: SavedRun): readonly CodeFormat[] =>
  plan.representation.exports?.formats ?? []

export function codeOf(saved: SavedRun, id: number, format: string): string {
  const { name } = formatNamed(codeFormatsOf(saved), format)
  const { genome } = saved.history.individual(id)
  return saved.plan.representation.exports?.write(genome, name, saved.loaded.dataset) as string
}
