import type { z } from 'zod'
import type { Path } from '#shared/problems.ts'
import type { Kind } from '../../../kinds.ts'
import type { Section, SlotKind } from '../model.ts'

/** A parameter type whose value depends on where its node is, so that only libraries can have it. */
export interface StructuralType<Settings extends z.ZodObject = z.ZodObject> extends Kind<Settings> {
  slot(settings: z.output<Settings>, findSection: (name: string, field?: Path) => Section): SlotKind
}

export function defineStructuralType<Settings extends z.ZodObject>(
  type: StructuralType<Settings>,
): StructuralType {
  return type
}
