// What a `script` evaluator is given, and what it gives back.

/** Seeded: it gives the same numbers on any worker, in any batch. */
export interface ScriptRandom {
  /** Uniform in [0, 1). */
  real(): number
  /** A whole number, both ends included. */
  between(low: number, high: number): number
  /** With a mean of 0 and a deviation of 1. */
  normal(): number
  chance(probability: number): boolean
  /** Nothing if there are no items. */
  pick<Item>(items: readonly Item[]): Item | undefined
  /** In place. */
  shuffle<Item>(items: Item[]): Item[]
}

export interface Candidate {
  /** The design, as Cultivar prints it. */
  text: string
  /** The seed of a noisy trial, or else 0. */
  seed: number
  /** Starts afresh from `seed` for each candidate. */
  random: ScriptRandom
}

export type GeneValue = number | string | boolean | (number | string | boolean)[]

export interface GenesCandidate<Values = Record<string, GeneValue>> extends Candidate {
  /** Each gene's value, by its name. */
  values: Values
}

/** A formula (`cgp`) or a network (`neat`). */
export interface FunctionCandidate extends Candidate {
  inputs: readonly string[]
  outputs: readonly string[]
  /** Takes the inputs in order or by name, and gives the outputs in order. */
  call(inputs: ArrayLike<number> | Readonly<Record<string, number>>): number[]
  /** Makes a recurrent network forget the calls so far. */
  reset(): void
}

/** Measures by name, and the design as `"preview": { "kind": "evaluator" }` shows it. */
export interface DrawnResult {
  /** SVG text, or the bytes of a PNG or a JPEG: 2 MB at most. */
  readonly picture: string | Uint8Array
  readonly [measure: string]: number | boolean | string | Uint8Array
}

/** A number for each objective that has no formula, or measures by name. */
export type ScriptResult =
  number | ArrayLike<number> | Readonly<Record<string, number | boolean>> | DrawnResult

/** A script's default export. */
export type Script<Given extends Candidate = Candidate> = (
  candidate: Given,
) => ScriptResult | Promise<ScriptResult>

/** The same, if the project sets `batch`: a result for each candidate, in order. */
export type BatchScript<Given extends Candidate = Candidate> = (
  candidates: Given[],
) => ArrayLike<ScriptResult> | Promise<ArrayLike<ScriptResult>>
