import type { Measures } from '#engine/individual.ts'
import { PART_NAMES } from '#shared/subjects/fit.ts'
import { formulaText, type SimplifiedFormula } from '#shared/functions/simplified.ts'
import { formatNumber } from '#shared/numbers.ts'
import type { Objective } from '#shared/project/schema.ts'
import { table } from './output.ts'

export interface FrontMember {
  id: number
  fitness: readonly number[]
  formula: SimplifiedFormula
}

const notesOf = ({ notes }: SimplifiedFormula): string[] => notes.map(({ message }) => message)

/** The printed text, and below it the formula if there is one. */
export function withFormula(text: string, formula: SimplifiedFormula | undefined): string {
  if (!formula) return text
  return [text.trimEnd(), '', 'Simplified:', formulaText(formula), ...notesOf(formula)].join('\n')
}

/** How well a design fits its table, on a line for the training rows and one for any validation rows. */
export function describeFit(measures: Measures, hasClasses: boolean): string[] {
  const names = hasClasses ? ['accuracy', 'r2'] : ['r2', 'rmse']
  return ['', 'validation.'].flatMap((prefix, part) =>
    `${prefix}r2` in measures
      ? `${PART_NAMES[part]}: ${names.map((name) => `${name} ${formatNumber(measures[prefix + name])}`).join(', ')}`
      : [],
  )
}

/** Of members that score alike and read alike, only the first. */
export function describeFront(front: readonly FrontMember[], objectives: readonly Objective[]): string {
  const rows = new Map<string, string[]>()
  const sign = objectives[0].goal === 'minimize' ? 1 : -1
  for (const { id, fitness, formula } of front.toSorted((a, b) => sign * (a.fitness[0] - b.fitness[0]))) {
    const words = [formulaText(formula, '; '), ...notesOf(formula).map((note) => `(${note})`)].join('  ')
    const cells = [...fitness.map(formatNumber), words.replace(/[\r\n]/g, ' ')]
    if (!rows.has(`${cells}`)) rows.set(`${cells}`, [`${id}`, ...cells])
  }
  return table([['Individual', ...objectives.map(({ name }) => name), 'Formula'], ...rows.values()])
}
