import { z } from 'zod'
import type { Individual } from '#engine/individual.ts'
import type { Model } from '#engine/model.ts'
import type { Plan } from '#engine/plan.ts'
import { portsSchema, settlePorts } from '#engine/representations/ports.ts'
import { compileFormula } from '#shared/formula/compile.ts'
import { scopeOf } from '#shared/formula/scope.ts'
import { InputError, Problems, suggest } from '#shared/problems.ts'
import { anyNumber } from '#shared/project/schema.ts'
import { definePreview } from './definition.ts'
import { chartOf, type Chart } from './plotChart.ts'

const STEPS = 160
const MOST_POINTS = 200
const USUAL_RANGE = [-1, 1]

const range = z
  .tuple([anyNumber, anyNumber])
  .refine(([low, high]) => low < high, 'The first end must be below the second.')
  .optional()

const settings = z.object({
  formula: z
    .string()
    .min(1)
    .optional()
    .describe('Of x and the genes. Left out, the function that a grid or a network computes.'),
  input: z
    .string()
    .min(1)
    .optional()
    .describe("What runs across. Left out, x, or the function's first input."),
  output: z.string().min(1).optional().describe("What runs up. Left out, y, or the function's first output."),
  xRange: range.describe("Left out, that of the table's points, or -1 to 1."),
  yRange: range.describe("Left out, that of the table's points, or of each curve."),
})
type Settings = z.output<typeof settings>
type Curve = Omit<Chart, 'ys' | 'yRange'> & { trace(individual: Individual): number[] }

const stepsOver = ([low, high]: readonly number[]): number[] =>
  Array.from({ length: STEPS + 1 }, (_, step) => low + ((high - low) * step) / STEPS)

function formulaCurve(
  formula: string,
  { input = 'x', output = 'y', xRange }: Settings,
  { goals }: Plan,
  problems: Problems,
): Curve | undefined {
  if (goals.variables.has(input)) {
    problems.error(
      ['preview', 'input'],
      `"${input}" is taken. Give "input" another name for what runs across.`,
    )
    return undefined
  }
  let across = 0
  const scope = scopeOf(new Map(goals.variables).set(input, { type: 'number', read: () => across }))
  const compiled = problems.attempt(['preview', 'formula'], () => compileFormula(formula, scope), formula)
  const xs = stepsOver(xRange ?? USUAL_RANGE)
  if (!compiled) return undefined
  const trace = (individual: Individual): number[] =>
    xs.map((x) => {
      across = x
      return compiled.evaluate(individual)
    })
  return { input, output, xs, points: [], trace }
}

function functionCurve(chosen: Settings, plan: Plan, problems: Problems): Curve | undefined {
  const { representation, judge, project } = plan
  const ports =
    representation.model &&
    (judge ?? settlePorts(portsSchema.parse(project.representation), undefined, new Problems()))
  if (!ports) throw new InputError('These designs compute no function, so the plot needs a "formula".')
  const [across, up] = (['input', 'output'] as const).map((field) => {
    const names = ports[`${field}s`]
    const name = chosen[field] ?? names[0]
    if (!names.includes(name))
      problems.error(['preview', field], `The function has no ${field} "${name}".${suggest(name, names)}`)
    return names.indexOf(name)
  })
  if (across < 0 || up < 0) return undefined
  const blocks = judge?.trainingRows?.(MOST_POINTS) ?? []
  const column = (side: 'inputs' | 'targets', index: number): number[] =>
    blocks.flatMap((block) => [...block[side][index].subarray(0, block.count)])
  const [known, targets] = [column('inputs', across), column('targets', up)]
  const xs = stepsOver(
    chosen.xRange ?? (known.length > 0 ? [Math.min(...known), Math.max(...known)] : USUAL_RANGE),
  )
  const inputs = ports.inputs.map((_, index) => {
    const mean = column('inputs', index).reduce((total, value) => total + value / known.length, 0)
    return Float64Array.from(xs, (x) => (index === across ? x : mean))
  })
  return {
    input: ports.inputs[across],
    output: ports.outputs[up],
    xs,
    points: known.map((x, row) => [x, targets[row]]),
    trace: ({ genome }) => [
      ...(representation.model?.(genome) as Model).columns(inputs, xs.length)[up].subarray(0, xs.length),
    ],
  }
}

export const plot = definePreview({
  name: 'plot',
  summary: "A curve: a formula of x and the genes, or the evolved function among the table's points.",
  settings,
  isCheckedBySample: true,
  prepare(chosen, plan, problems) {
    const curve = chosen.formula
      ? formulaCurve(chosen.formula, chosen, plan, problems)
      : functionCurve(chosen, plan, problems)
    return (
      curve && ((individual) => chartOf({ ...curve, ys: curve.trace(individual), yRange: chosen.yRange }))
    )
  },
})
