// The formulas that say what kind of design an individual is.
import { z } from 'zod'
import { quoteName } from '#shared/formula/tokens.ts'
import { FormulaFailure } from '#shared/formula/scope.ts'
import { LIMITS } from '#shared/limits.ts'
import { formatCount } from '#shared/numbers.ts'
import type { Problems } from '#shared/problems.ts'
import type { Goals } from '../../goals.ts'
import type { Individual } from '../../individual.ts'
import type { Subject } from '../definition.ts'

const axisSchema = z.strictObject({
  name: z.string().min(1),
  formula: z.string().optional().describe('Without one, the axis is the measure or gene of its own name.'),
  range: z.tuple([z.number(), z.number()]).optional().describe('Left out, the founders settle it.'),
  bins: z.int().min(2).max(1000).default(12).describe('How many equal parts the range is cut into.'),
})
export type Axis = z.output<typeof axisSchema>

export const axesSchema = z.array(axisSchema).default([]).meta({
  description:
    'One or two things in which designs should differ, across and then up. A range that is left out is settled from the starting population.',
  widget: 'axes',
})

export const sourceOf = ({ name, formula }: Pick<Axis, 'name' | 'formula'>): string =>
  formula?.trim() ?? quoteName(name)

/** Gives an individual's value on each axis, NaN where it has none. */
export function readerOf(axes: readonly Axis[], goals: Goals): (individual: Individual) => number[] {
  const formulas = axes.map((axis) => goals.compile(sourceOf(axis)))
  return (individual) =>
    formulas.map(({ evaluate }) => {
      try {
        return evaluate(individual)
      } catch (error) {
        if (error instanceof FormulaFailure) return NaN
        throw error
      }
    })
}

export function checkAxes(axes: readonly Axis[], subject: Subject, problems: Problems): void {
  const place = ['search', 'axes']
  if (axes.length === 0)
    return problems.error(
      place,
      'A map needs one or two axes, each a measure or a formula, as in "axes": [{ "name": "height" }].',
    )
  if (axes.length > 2) return problems.error(place, `A map has one or two axes, not ${axes.length}.`)
  const cells = axes.reduce((product, { bins }) => product * bins, 1)
  if (cells > LIMITS.mapCells)
    problems.error(
      place,
      `These bins make ${formatCount(cells)} cells, and a map may have ${formatCount(LIMITS.mapCells)}.`,
    )
  axes.forEach((axis, index) => checkAxis(axis, [...place, index], subject, problems))
  const [across, up] = axes
  if (up?.name === across.name) problems.error([...place, 1, 'name'], `Two axes are named "${up.name}".`)
  else if (up && sourceOf(up) === sourceOf(across))
    problems.error([...place, 1], 'Both axes measure the same thing, so only a diagonal could be filled.')
}

function checkAxis(
  axis: Axis,
  path: (string | number)[],
  { project, representation, goals }: Subject,
  problems: Problems,
): void {
  const { range, formula } = axis
  if (range && !(range[0] < range[1] && Number.isFinite(range[1] - range[0])))
    problems.error([...path, 'range'], 'A range goes from a lower number to a higher one.')
  const source = formula ?? sourceOf(axis)
  const field = [...path, formula === undefined ? 'name' : 'formula']
  const known = goals.measures
  const compiled = problems.attempt(field, () => goals.compile(source), formula)
  if (!compiled) return
  goals.warnOfTwins(
    goals.measures.filter((name) => !known.includes(name)),
    field,
    problems,
  )
  // All designs of genes have one size.
  const isFixed = (name: string): boolean =>
    Object.hasOwn(project.constants, name) || (name === 'size' && representation.fromValues !== undefined)
  const [first] = project.objectives
  if ([...compiled.uses].every(isFixed))
    problems.error(field, `${source} is the same for every design, so all would fall in one bin.`)
  else if (first && sourceOf(first) === sourceOf(axis))
    problems.warn(
      field,
      'This is the objective too. An axis is for a way in which designs differ, not for how good they are.',
    )
}
