// The markup of an individual: its printed text, or a template with formulas in its holes.
import { z } from 'zod'
import type { Individual } from '#engine/individual.ts'
import type { Plan } from '#engine/plan.ts'
import { compileValues } from '#shared/formula/compile.ts'
import { scopeOf, type Scope } from '#shared/formula/scope.ts'
import { escapeXml } from '#shared/views/graphFormats.ts'
import type { Language } from '#shared/subjects/pictures.ts'
import { InputError, TextError, type Problems } from '#shared/problems.ts'
import { integerFormatter, realFormatter, textFormatter } from '#shared/template/format.ts'
import { parseFormulaTemplate, type Hole } from '#shared/template/parse.ts'

type Fill = (individual: Individual) => string

export const templateSchema = z.string().min(1).optional().meta({
  description:
    'Markup with holes: {text} for the printed text, or any formula of the genes, such as {2 * radius:.1f}. Left out, the printed text is the markup.',
  widget: 'markup',
})

/** The printed text is markup if it stands alone, or is part of the template. */
export const languageIn = (template = '{text}'): Language | undefined =>
  template.includes('{text}') ? 'xml' : undefined

function numberFormatter(spec: string): (value: number) => string {
  if (!/[bdoxX]$/.test(spec)) return realFormatter(spec)
  const format = integerFormatter(spec)
  return (value) => format(Math.round(value))
}

function fillOf(formula: string, spec: string, scope: Scope<Individual>): Fill {
  const { type, evaluate } = compileValues(formula, scope)
  const format = (type === 'text' ? textFormatter(spec) : numberFormatter(spec)) as (value: unknown) => string
  return (individual) => {
    const values = evaluate(individual)
    if (type === 'number' && !values.every(Number.isFinite))
      throw new InputError(`{${formula}} is not a finite number.`)
    return escapeXml(values.map(format).join(' '))
  }
}

function compileHole({ name, spec, offset }: Hole, scope: Scope<Individual>): Fill {
  try {
    return fillOf(name, spec, scope)
  } catch (error) {
    if (error instanceof TextError) throw new TextError(error.message, offset + 1 + error.offset)
    throw error instanceof InputError ? new TextError(error.message, offset) : error
  }
}

/** Gives nothing if it reported an error. */
export function compileMarkup(
  template: string | undefined,
  { representation, goals }: Plan,
  problems: Problems,
): Fill | undefined {
  const print: Fill = ({ genome }) => representation.print(genome)
  if (template === undefined) return print
  const compile = (): Fill[] =>
    parseFormulaTemplate(template).map((part) => {
      if (typeof part === 'string') return () => part
      return part.name === 'text' && part.spec === '' ? print : compileHole(part, scopeOf(goals.variables))
    })
  const fills = problems.attempt(['preview', 'template'], compile, template)
  return fills && ((individual) => fills.map((fill) => fill(individual)).join(''))
}
