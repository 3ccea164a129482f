/** A function as a person would write it. */
export interface SimplifiedFormula {
  /** Each is an equation: one for each output, after any that name a shared part. */
  lines: { text: string; latex: string }[]
}
