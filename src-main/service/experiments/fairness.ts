// Warnings of a comparison that would not mean what it seems to.
import type { Plan } from '#engine/plan.ts'
import type { ExperimentPreview, Factor } from '#shared/subjects/experiments.ts'
import { formatCount } from '#shared/numbers.ts'

type Warning = ExperimentPreview['problems'][number]

/** An elite more or less is no cause for a warning. */
const TOLERATED_RATIO = 1.05

/** Roughly, and from the settings alone. */
function evaluationsEachGeneration({ search, representation, project }: Plan): number {
  const {
    lambda,
    population,
    width,
    elites = 0,
    keepParents = 0,
  } = search.settings as Partial<Record<string, number>>
  const children =
    lambda ??
    (population && population - elites - keepParents) ??
    (width && width * (representation.neighbourhood?.size ?? 1)) ??
    4 + Math.floor(3 * Math.log(representation.space?.length ?? 1))
  return children * (project.noise?.trials ?? 1)
}

function unequalBudget(plans: readonly Plan[], factors: readonly Factor[]): Warning[] {
  const { generations, evaluations = Infinity } = plans[0].stop
  if (!generations || factors.some(({ path }) => path === 'stop' || path === 'stop.generations')) return []
  const costs = plans.map(evaluationsEachGeneration)
  const [least, most] = [Math.min(...costs), Math.max(...costs)]
  if (most <= least * TOLERATED_RATIO || evaluations <= least * generations) return []
  const message =
    `The budget is in generations, but a generation takes from about ${formatCount(least)} to ` +
    `${formatCount(most)} evaluations, so some variants get more tries than others.`
  return [{ severity: 'warning', message, budget: { evaluations: most * generations } }]
}

function changedAlgorithm(base: Plan, plans: readonly Plan[], factors: readonly Factor[]): Warning[] {
  const before = base.search.algorithm.name
  const after = plans.find(({ search }) => search.algorithm.name !== before)?.search.algorithm.name
  if (!after || factors.some(({ path }) => path === 'search' || path === 'search.algorithm')) return []
  const message = `Cultivar picks "${before}" for this project, which lacks a setting that is varied. The variants use "${after}".`
  return [{ severity: 'warning', message }]
}

export function fairnessWarnings(base: Plan, plans: readonly Plan[], factors: readonly Factor[]): Warning[] {
  return [...unequalBudget(plans, factors), ...changedAlgorithm(base, plans, factors)]
}
