// From an experiment's design to the checked project of each variant.
import { noScores } from '#shared/subjects/byEye.ts'
import { isDeepStrictEqual } from 'node:util'
import { fieldsOf, withValue, type Fields } from '#shared/editing/document.ts'
import { variantCount, type ExperimentDesign, type ExperimentPreview } from '#shared/subjects/experiments.ts'
import { LIMITS } from '#shared/limits.ts'
import { formatCount } from '#shared/numbers.ts'
import type { Pacer } from '#shared/pacer.ts'
import { describeProblem, InputError, isError, Problems } from '#shared/problems.ts'
import { formatProjectText } from '#shared/project/format.ts'
import { withBudget } from '../running/launch.ts'
import { LoadedProject } from '../projects/loadedProject.ts'
import { fairnessWarnings } from './fairness.ts'
import { factorLabels } from './labels.ts'
import { withSettings, type Setting } from './places.ts'

const NOT_SETTINGS = ['$schema', 'format', 'name', 'description']
const MOST_ERRORS = 5

export interface Variant {
  label: string
  loaded: LoadedProject
}

export interface Layout {
  /** All of them, unless `problems` has an error. */
  variants: Variant[]
  firstSeed: number
  problems: ExperimentPreview['problems']
}

function designErrors({ factors, seeds, budget }: ExperimentDesign, firstSeed: number): string[] {
  const runs = variantCount(factors) * seeds
  if (runs > LIMITS.experimentRuns)
    return [
      `That makes ${formatCount(runs)} runs, and an experiment takes up to ${formatCount(LIMITS.experimentRuns)}.`,
    ]
  if (firstSeed > Number.MAX_SAFE_INTEGER - (seeds - 1))
    return [`The first seed is too large for ${seeds} seeds.`]
  const budgeted = Object.entries(budget ?? {}).flatMap(([rule, limit]) =>
    limit === undefined ? [] : ['stop', `stop.${rule}`],
  )
  return factors.flatMap(({ path, values }, index) => {
    if (path === 'seed') return ['The seed cannot be varied: every variant is run with the same seeds.']
    if (NOT_SETTINGS.includes(path)) return [`${path} has no effect on a run, so it cannot be varied.`]
    if (budgeted.includes(path)) return [`${path} is both varied and set by the experiment's budget.`]
    if (factors.findIndex((other) => other.path === path) < index) return [`${path} is varied twice.`]
    if (values.length === 0) return [`${path} needs at least one value.`]
    if (runs === 0) return []
    const repeated = values.find((value, place) =>
      typeof value === 'object'
        ? values.findIndex((other) => isDeepStrictEqual(other, value)) < place
        : values.indexOf(value) < place,
    )
    return repeated === undefined ? [] : [`${path} has the value ${JSON.stringify(repeated)} twice.`]
  })
}

/** The last factor changes fastest. */
function cross({ factors }: ExperimentDesign): (Setting & { words: string })[][] {
  const labels = factorLabels(factors)
  return factors.reduce<(Setting & { words: string })[][]>(
    (rows, { path, values }, index) =>
      rows.flatMap((row) =>
        values.map((value, place) => [...row, { path, value, words: labels[index][place] }]),
      ),
    [[]],
  )
}

/** The budget goes into the text, which then says all that there is to say about a run but its seed. */
function budgetedProject(base: LoadedProject, { budget = {} }: ExperimentDesign): Fields {
  const project = fieldsOf(base.written)
  const stop = withBudget(fieldsOf(project.stop), budget)
  const rules = Object.entries(stop).filter(([, limit]) => limit !== undefined)
  return withValue(project, ['stop'], rules.length > 0 ? Object.fromEntries(rules) : undefined)
}

export async function layOut(base: LoadedProject, design: ExperimentDesign, pacer: Pacer): Promise<Layout> {
  const { plan } = base
  const firstSeed = design.firstSeed ?? plan?.project.seed ?? 1
  const errors = plan ? designErrors(design, firstSeed) : base.check().filter(isError).map(describeProblem)
  if (plan?.isByEye) errors.push(noScores('This project', 'an experiment would have nothing to compare'))
  else if (plan?.project.objectives.length === 0) errors.push('A run needs at least one objective.')
  if (!plan || errors.length > 0)
    return { variants: [], firstSeed, problems: errors.map((message) => ({ severity: 'error', message })) }

  const project = budgetedProject(base, design)
  const variants: Variant[] = []
  /** Each cause is told once, for the first variant that has it. */
  const found = new Map<string, Layout['problems'][number]>()
  const errorCount = (): number => [...found.values()].filter(({ severity }) => severity === 'error').length
  for (const settings of cross(design)) {
    const label = settings.map(({ words }) => words).join(', ') || plan.project.name
    const problems = new Problems()
    const varied = problems.attempt([], () => withSettings(plan, project, settings))
    const loaded = varied && new LoadedProject(base.file, formatProjectText(varied, base.source))
    if (loaded) variants.push({ label, loaded })
    if (loaded?.plan?.isByEye)
      problems.error([], noScores('It', 'an experiment would have nothing to compare'))
    else if (loaded?.project?.objectives.length === 0)
      problems.error([], 'A run needs at least one objective.')
    for (const problem of [...problems.list, ...(loaded?.check() ?? [])]) {
      const cause = describeProblem(problem)
      const message = settings.length > 0 ? `Variant "${label}": ${cause}` : cause
      if (!found.has(cause)) found.set(cause, { severity: problem.severity, message })
    }
    if (errorCount() >= MOST_ERRORS) break
    if (pacer.isDue(Infinity)) await pacer.rest()
  }
  const plans = errorCount() > 0 ? undefined : variants.map(({ loaded }) => loaded.requirePlan())
  const warnings = plans ? fairnessWarnings(plan, plans, design.factors) : []
  return { variants, firstSeed, problems: [...found.values(), ...warnings] }
}

export function requireSound({ problems }: Layout): void {
  const errors = problems.filter(({ severity }) => severity === 'error')
  if (errors.length > 0) throw new InputError(errors.map(({ message }) => message).join('\n'))
}
