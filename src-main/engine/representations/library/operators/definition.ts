import type { Draft } from '../draft.ts'
import type { Layout } from '../layout.ts'

/**
 * An operator edits a draft of its first parent, and says whether it found anything to do. It need
 * only keep each frame true to its section: references are repaired, and limits checked, afterwards.
 */
export type LibraryOperator = { name: string; summary: string; weight: number } & (
  | { parents: 1; apply(draft: Draft, strength: number): boolean }
  | { parents: 2; apply(draft: Draft, donor: Layout): boolean }
)
