// A comparison of groups of runs, as the window, the command line and the report all show it.
import { z } from 'zod'
import type { Objective } from '../project/schema.ts'
import type { Fitness, RunStatus } from './runs.ts'

/** A difference counts as shown when its adjusted p is below this. */
export const SIGNIFICANCE = 0.05

export const comparisonSchema = z.object({
  groups: z
    .array(z.strictObject({ name: z.string().min(1), runs: z.array(z.int().min(1)).min(1) }))
    .min(1)
    .max(100),
  /** An experiment's runs that failed or were stopped, to be warned of. */
  leftOut: z.array(z.int().min(1)).optional(),
  /** What a run's result is: its best on an objective, its front's hypervolume, or the evaluations that it took to reach the target. */
  on: z.enum(['fitness', 'hypervolume', 'evaluations']).default('fitness'),
  /** The objective's place in the first run's project. */
  objective: z.int().min(0).default(0),
  /** Takes each run as it stood after this many evaluations, rather than at its end. */
  budget: z.int().min(1).optional(),
  /** Left out, the runs' own target, or else the median of all their results. */
  target: z.number().optional(),
  /** For hypervolumes. Left out, a point just beyond the worst of all the fronts. */
  reference: z.array(z.number()).optional(),
})
export type ComparisonQuestion = z.output<typeof comparisonSchema>

export type Interval = [low: number, high: number]

export interface ComparedRun {
  run: number
  seed: number
  status: RunStatus
  evaluations: number
  /** Null if it has none: nothing was sound, or the target was not reached. It then ranks last. */
  result: number | null
  /** The evaluations that it took to reach the target; null if it did not. */
  reachedAt: number | null
  /** For Pareto problems. */
  hypervolume?: number
}

export interface CurvePoint {
  evaluations: number
  /** Null where too few runs have a sound individual yet. */
  median: number | null
  lowerQuartile: number | null
  upperQuartile: number | null
  /** How many of the runs had ended by then. Each counts with its last value. */
  ended: number
}

export interface Box {
  lowest: number
  lowerQuartile: number
  median: number
  upperQuartile: number
  highest: number
}

export interface ComparedGroup {
  name: string
  /** Without those that are left out, so it may be empty. Such a group is in no pair. */
  runs: ComparedRun[]
  /** Null if it falls among runs without a result. */
  median: number | null
  /** A 95% bootstrap interval of the median, given five runs or more. An end is null as the median is. */
  interval: [low: number | null, high: number | null] | null
  /** Of the finite results; null if there are none. */
  box: Box | null
  curve: CurvePoint[]
  /** The steps of the share of runs, from 0 to 1, that had reached the target. */
  attainment: { evaluations: number; share: number }[]
  /** The best individual of its best run. */
  best: { run: number; id: number; fitness: Fitness } | null
  /** For Pareto problems: each run's front. */
  fronts?: { run: number; points: { id: number; fitness: number[] }[] }[]
}

export interface ComparedPair {
  a: string
  b: string
  /** Mann-Whitney U, two-sided. */
  u: number
  p: number
  isExact: boolean
  /** By Holm's method, over all the pairs. */
  pAdjusted: number
  /** Vargha and Delaney: the chance that a run of `a` has the larger result, ties counting half. */
  a12: number
  a12Interval: Interval | null
  /** Even if every run of one beat every run of the other, `pAdjusted` would not be below 0.05. */
  isTooFew: boolean
  /** The name of the better group, if `pAdjusted` is below 0.05 and the runs are not too few. */
  better: string | null
}

export interface Comparison {
  on: ComparisonQuestion['on']
  budget: number | null
  objectives: Objective[]
  isPareto: boolean
  /** What the results are, named for an axis. */
  measure: Objective
  /** What the curves and the target are of. It is `measure`, unless that is evaluations. */
  progress: Objective
  target: number | null
  reference: number[] | null
  groups: ComparedGroup[]
  pairs: ComparedPair[]
  /** With three groups or more. */
  kruskalWallis: { h: number; p: number } | null
  /** The settings that differ, each with its distinct values in each group. */
  differences: { setting: string; values: string[][] }[]
  warnings: string[]
  /** One plain sentence. */
  verdict: string
}
