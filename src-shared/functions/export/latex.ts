import type { CodeFormat } from '../../subjects/codeFormats.ts'
import type { Dataset } from '../../dataset.ts'
import { formulaLatex } from '../simplified.ts'
import { simplify } from '../simplify/index.ts'
import type { FunctionProgram } from '../term.ts'

export const LATEX: CodeFormat = {
  name: 'latex',
  label: 'LaTeX',
  endings: ['.tex'],
  summary: 'The simplified formula as a displayed equation. It needs amsmath.',
}

export function writeLatex(program: FunctionProgram, dataset?: Dataset): string {
  const formula = simplify(program, dataset, { usesSpellings: true })
  return `${formula.notes.map(({ message }) => `% ${message}\n`).join('')}\\[\n${formulaLatex(formula)}\n\\]\n`
}
