import type { StopRules } from '#shared/project/schema.ts'
import type { StopReason } from '#shared/subjects/runs.ts'
import type { Evolution, Progress } from './evolution.ts'

const MOST_IDLE_GENERATIONS = { usually: 100, drifting: 5000 }
/** An evaluator that has never worked gets less patience than one that has stopped working. */
const MOST_FAILURES = { fromTheStart: 20, later: 200 }

/** Asked between generations. */
export function stopReason(
  evolution: Evolution,
  rules: StopRules,
  seconds: number,
  isAsked = false,
): StopReason | undefined {
  const { generation, evaluations, failures, improvedAt, idleGenerations, failureStreak, hasWorked } =
    evolution.progress
  if (generation < 0) return undefined
  // With no scores there is no target and no stagnation, and a person is not timed.
  if (evolution.plan.isByEye) rules = { generations: rules.generations, evaluations: rules.evaluations }
  if (rules.target !== undefined && meetsTarget(evolution, [rules.target].flat())) return 'target'
  const spent = (
    [
      ['generations', generation],
      ['evaluations', evaluations],
      ['seconds', seconds],
      ['stagnation', generation - improvedAt],
    ] as const
  ).find(([rule, used]) => used >= (rules[rule] ?? Infinity))?.[0]
  const isIdle =
    idleGenerations >=
    MOST_IDLE_GENERATIONS[evolution.plan.representation.isMostlyInactive ? 'drifting' : 'usually']

  // A run in which nothing was ever scored has failed, however small its budget.
  const neverWorked = failures > 0 && !hasWorked
  if (neverWorked && (spent || isAsked || isIdle || failureStreak >= MOST_FAILURES.fromTheStart))
    return 'failures'
  const hasBroken = failureStreak >= Math.max(MOST_FAILURES.later, 3 * evolution.population.length)
  if (hasBroken && evolution.plan.project.evaluator) return 'failures'
  if (isAsked) return 'evaluator'
  return spent ?? (evolution.hasConverged ? 'converged' : isIdle ? 'exhausted' : undefined)
}

/** The evaluations that can still count, where each may be a generation of its own. */
export function budgetLeft(
  { generations = Infinity, evaluations = Infinity }: StopRules,
  progress: Progress,
): number {
  return Math.min(generations - progress.generation, evaluations - progress.evaluations)
}

function meetsTarget({ plan: { ranking }, best, population }: Evolution, target: readonly number[]): boolean {
  if (best?.isSound && ranking.covers(best.fitness, target)) return true
  return (
    ranking.isPareto && population.some((member) => member.isSound && ranking.covers(member.fitness, target))
  )
}
