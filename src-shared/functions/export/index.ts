import { formatNamed, type CodeFormat } from '../../subjects/codeFormats.ts'
import type { Dataset } from '../../dataset.ts'
import type { FunctionProgram } from '../term.ts'
import { c } from './c.ts'
import { writeCode } from './code.ts'
import { javascript } from './javascript.ts'
import { LATEX, writeLatex } from './latex.ts'
import { numpy } from './numpy.ts'
import { python } from './python.ts'
import { pytorch } from './pytorch.ts'
import { sympy } from './sympy.ts'

const DIALECTS = [javascript, c, python, numpy, pytorch, sympy]

export const FUNCTION_FORMATS: readonly CodeFormat[] = [...DIALECTS.map(({ format }) => format), LATEX]

/** The table bears only on LaTeX, which is simplified. */
export function exportFunction(program: FunctionProgram, name: string, dataset?: Dataset): string {
  const chosen = formatNamed(FUNCTION_FORMATS, name)
  const dialect = DIALECTS.find(({ format }) => format === chosen)
  return dialect ? writeCode(program, dialect) : writeLatex(program, dataset)
}
