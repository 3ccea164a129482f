// The pieces that the contract's requests are made of.
import { z } from 'zod'
import { LIMITS } from '../limits.ts'
import { budgetSchema } from '../project/schema.ts'

/** Inputs are validated on arrival; outputs come from our own code, and need only a type. */
export function request<Shape extends z.ZodRawShape>(shape: Shape) {
  return { gives: <Output>() => ({ input: z.strictObject(shape), output: z.custom<Output>() }) }
}

export const file = z.string().min(1)
/** A project's text as the editor has it. */
export const source = z.string()
export const run = z.int().min(1)
export const id = z.int().min(1)
export const generation = z.int().min(0)
export const page = { offset: z.int().min(0).default(0), limit: z.int().min(1).max(500).default(50) }
/** Generations a second, at most. */
export const pace = z.number().min(0.1).max(1000).optional()
export const launch = {
  workers: z.int().min(1).max(LIMITS.workers).optional(),
  /** Replaces the budgets of the project or the run; a target stays. */
  budget: budgetSchema.optional(),
  /** The fingerprint of the `ConsentRequest` that the user has just agreed to. */
  agreed: z.string().optional(),
  pace,
}
