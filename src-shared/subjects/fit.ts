// How well a function fits a table.
import type { Series } from './dashboard.ts'
import type { SimplifiedFormula } from '../functions/simplified.ts'
import type { Objective } from '../project/schema.ts'

const ERROR = /\b(r?mse|mae)\b/
/** What can be done to an error without taking it below 0. */
const NEVER_NEGATIVE = /\b(r?mse|mae|size|depth|min|max|sqrt|nodes\.\w+)\b|[\d.]+(e[-+]?\d+)?|[\s+*/^(),]/g

/** Whether it is one of a table's errors, which have no upper bound; perhaps with a price on size, or a floor. */
export const isError = ({ name, formula = name }: Objective): boolean =>
  ERROR.test(formula) && formula.replace(NEVER_NEGATIVE, '') === ''

export const PART_NAMES = ['Training', 'Validation'] as const

export interface FitPoint {
  /** Its place among the table's rows, from 1. */
  row: number
  /** The value of the input that was asked for. */
  input: number
  actual: number
  predicted: number
}

/** Each list of parts has the training rows, and then any validation rows. */
export interface Scatter {
  kind: 'scatter'
  /** `lost` rows have no finite prediction. Of many rows, `points` has the `worst` and a random sample of the rest. */
  parts: { rows: number; lost: number; worst: number; points: FitPoint[] }[]
  /** Of every finite residual but the farthest, which are `beyond`. There are `counts` for each part. */
  histogram: { low: number; width: number; counts: number[][]; beyond: number }
  /** For a function of one input. */
  curve?: { x: number; y: number | null }[]
}

export interface Confusion {
  kind: 'confusion'
  classes: string[]
  /** By part, actual class and predicted class. A last column counts the rows that got no class. */
  counts: number[][][]
}

export interface Fit {
  inputs: readonly string[]
  /** Several outputs that stand for the classes of one column are one target. */
  targets: string[]
  /** Over all targets, with a value for each part. */
  measures: { name: string; values: number[] }[]
  detail: Scatter | Confusion
}

/** The first individual of its size to reach an error that no smaller one has. */
export interface SizePoint {
  id: number
  size: number
  error: number
  validation?: number
  /** Whether nothing is left of its error but rounding. */
  isExact: boolean
  formula?: SimplifiedFormula
}

export interface SizeFront extends Series<SizePoint> {
  /** What the errors are, such as "mse" or "1 − r2". */
  errorName: string
  /** The id of the smallest that is about as good as the best, on the training rows. */
  simplest?: number
}

/** An error up to this share above the least is about as good. */
export const TOLERANCE = 0.05
