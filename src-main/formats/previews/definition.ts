import type { z } from 'zod'
import type { Individual } from '#engine/individual.ts'
import type { Kind } from '#engine/kinds.ts'
import type { Plan } from '#engine/plan.ts'
import type { Picture } from '#shared/pictures.ts'

/** Throws an `InputError` if this one individual cannot be drawn. */
export type Draw = (individual: Individual) => Picture

export interface PreviewKind<Settings extends z.ZodObject = z.ZodObject> extends Kind<Settings> {
  /** Throws an `InputError` if it does not suit the project. */
  prepare(settings: z.output<Settings>, plan: Plan): Draw
}

export function definePreview<Settings extends z.ZodObject>(kind: PreviewKind<Settings>): PreviewKind {
  return kind
}
