import type { z } from 'zod'
import type { Kind } from '#engine/kinds.ts'
import { inputErrorOf, Problems } from '#shared/problems.ts'
import { validate } from '#shared/project/validate.ts'
import type { Site } from '../site.ts'

/** A plug-in's own definition, whose name, summary and settings have been checked. */
export type Checked<Own> = Own & Kind

/** What a plug-in's function gave, if it has the right shape. */
export function resultOf<Schema extends z.ZodType>(
  site: Site,
  schema: Schema,
  work: () => unknown,
): z.output<Schema> {
  const problems = new Problems()
  const result = validate(schema, site.call(work) ?? null, [], problems)
  if (result === undefined) throw site.fault(`gave the wrong thing. ${inputErrorOf(problems).message}`)
  return result
}

export const headOf = ({ name, summary, settings }: Kind): Kind => ({ name, summary, settings })

export const isFunction = (value: unknown): boolean => typeof value === 'function'
export const A_FUNCTION = 'Expected a function.'
