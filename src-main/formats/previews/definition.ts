import type { z } from 'zod'
import type { Individual } from '#engine/individual.ts'
import type { Kind } from '#engine/kinds.ts'
import type { Plan } from '#engine/plan.ts'
import type { Picture } from '#shared/subjects/pictures.ts'
import type { Problems } from '#shared/problems.ts'

/** Throws an `InputError` if this one individual cannot be drawn. */
export type Draw = (individual: Individual) => Picture

export interface PreviewKind<Settings extends z.ZodObject = z.ZodObject> extends Kind<Settings> {
  /** Whether a mistake may show only in drawing, so that `check` should draw a sample. */
  isCheckedBySample?: boolean
  /** Throws an `InputError` if it does not suit the project. Gives nothing if it reported an error in one of its fields. */
  prepare(settings: z.output<Settings>, plan: Plan, problems: Problems): Draw | undefined
}

export function definePreview<Settings extends z.ZodObject>(kind: PreviewKind<Settings>): PreviewKind {
  return kind
}
