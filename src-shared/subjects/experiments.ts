// Experiments: one project, run with several settings and the same several seeds.
import { z } from 'zod'
import { counted, formatCount } from '../numbers.ts'
import { budgetSchema, seedSchema } from '../project/schema.ts'
import type { RunStatus } from './runs.ts'

/** A setting to vary. `path` is its place in the project, such as `search.mutation.kind`. */
export const factorSchema = z.strictObject({ path: z.string().min(1), values: z.array(z.json()) })
export type Factor = z.infer<typeof factorSchema>

export const designSchema = z.strictObject({
  factors: z.array(factorSchema).max(32).default([]),
  seeds: z.int().min(1).default(10),
  /** Without one, the project's seed, or else 1. */
  firstSeed: seedSchema.optional(),
  /** Replaces the project's budgets; a target stays. */
  budget: budgetSchema.optional(),
})
export type ExperimentDesign = z.infer<typeof designSchema>

export const variantCount = (factors: readonly Factor[]): number =>
  factors.reduce((count, { values }) => count * values.length, 1)

export interface VariableSetting {
  path: string
  /** As in the labels of variants: "selection size". */
  label: string
  description: string
  /** What the project has now, written or picked; null if it has nothing. */
  value: unknown
  /** Those that suit the project. Null for a setting whose values are typed. */
  choices: (string | boolean)[] | null
}

export interface ExperimentPreview {
  /** Their labels; none if the factors cannot be crossed. */
  variants: string[]
  runs: number
  firstSeed: number
  problems: { severity: 'error' | 'warning'; message: string; budget?: { evaluations: number } }[]
  settings: VariableSetting[]
}

/** `interrupted` is an experiment whose process ended without its being paused. */
export type ExperimentStatus = Extract<RunStatus, 'running' | 'paused' | 'interrupted' | 'finished'>

/** No count includes a deleted run. */
export interface ExperimentSummary {
  experiment: number
  name: string
  /** ISO 8601. */
  createdAt: string
  status: ExperimentStatus
  /** Why it paused by itself. */
  error: string | null
  factors: Factor[]
  total: number
  /** Runs that finished, failed or were stopped. */
  ended: number
  failed: number
  /** Runs that the queue has still to finish. The rest of those not ended are in the user's hands. */
  waiting: number
}

export const tallyOf = ({ ended, total, failed }: ExperimentSummary): string =>
  `${formatCount(ended)} of ${counted(total, 'run')} ended${failed > 0 ? `, ${formatCount(failed)} failed` : ''}`

export interface ExperimentGroup {
  name: string
  /** By seed. */
  runs: number[]
  /** One for each of `runs`. */
  statuses: RunStatus[]
  /** The finished runs, which alone are fit to compare. */
  ended: number[]
}

export interface ExperimentDetails extends ExperimentSummary {
  groups: ExperimentGroup[]
  /** A reason to doubt the comparison. */
  warning: string | null
  /** From 0 to 1, with what the runs under way have spent of their budgets. */
  share: number
  /** At the pace since it last began; null until that is known. */
  secondsLeft: number | null
}

/** The runs that are fit to compare, of the variants that have any. */
export function finishedGroups({ groups }: ExperimentDetails): { name: string; runs: number[] }[] {
  return groups.map(({ name, ended }) => ({ name, runs: ended })).filter(({ runs }) => runs.length > 0)
}

/** The runs that ended without finishing, which `finishedGroups` leaves out for good. */
export function abandonedRuns({ groups }: ExperimentDetails): number[] {
  return groups.flatMap(({ runs, statuses }) =>
    runs.filter((_, place) => ['failed', 'stopped'].includes(statuses[place])),
  )
}
