/** What a reader must know to get the function's own values from the formula. */
export interface FormulaNote {
  kind: 'protection' | 'rounding' | 'sample'
  message: string
}

/** A function as a person would write it. */
export interface SimplifiedFormula {
  /** Each is an equation: one for each output, after any that name a shared part. */
  lines: { text: string; latex: string }[]
  notes: FormulaNote[]
}

export const formulaText = ({ lines }: SimplifiedFormula, between = '\n'): string =>
  lines.map(({ text }) => text).join(between)

export const formulaLatex = ({ lines }: SimplifiedFormula): string =>
  lines.length === 1
    ? lines[0].latex
    : `\\begin{gathered}\n${lines.map(({ latex }) => `  ${latex}`).join(' \\\\\n')}\n\\end{gathered}`
