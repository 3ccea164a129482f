// Genomes that compute a function, and the evaluators that call it rather than read its text.
import type { Raster } from '#shared/raster.ts'
import type { Measures } from './individual.ts'

/** The most rows in one call of a model. So few stay in the processor's cache, however long the table is. */
export const ROWS_AT_ONCE = 1024

/** What it returns is good until the next call of any model of the same project. */
export interface Model {
  /** A column for each output. Rows are independent of each other. The same `inputs` must always hold the same rows. */
  columns(inputs: readonly Float64Array[], count: number): readonly Float64Array[]
  /** One row. A recurrent network remembers the rows before it, back to `reset`. */
  step(inputs: Float64Array): Float64Array
  reset(): void
  /** After `step`: the value of each node of the genome's view, or null if no output depends on it. */
  trace?(): (number | null)[]
  /** The same as `columns` on zeros and ones, with 32 rows to a word. Nothing if it might give other values. */
  bits?(inputs: readonly Int32Array[], count: number): readonly Int32Array[] | undefined
  /** After `columns`: one output's derivative by each adjustable value, those that scale the outputs aside. */
  slopes?(output: number, count: number): readonly Float64Array[]
}

export interface Ports {
  inputs: readonly string[]
  outputs: readonly string[]
}

/** At most `ROWS_AT_ONCE` rows of a table. */
export interface Rows {
  count: number
  inputs: readonly Float64Array[]
  targets: readonly Float64Array[]
}

/** An evaluator that runs inside the engine. */
export interface Judge extends Ports {
  /** Those that objectives and rules may name. */
  measures: readonly string[]
  /** Others that they might ask for, each with the reason why they may not. */
  withheld: ReadonlyMap<string, string>
  /** The lowest and the highest that any output should be. */
  range: readonly [number, number]
  /** Without a seed, it gives one function the same measures every time. */
  measure(model: Model, seed?: number): Measures
  /** Present if there are known answers to fit: all the training rows, or about `most` of them. */
  trainingRows?(most?: number): readonly Rows[]
}

/** A judge of pictures. To it, a function is a picture too. */
export interface Onlooker extends Judge {
  target: Raster
  compare(picture: Raster): Measures
  paint(model: Model): Raster
}

export const isOnlooker = (judge: Judge | undefined): judge is Onlooker =>
  judge !== undefined && 'target' in judge
