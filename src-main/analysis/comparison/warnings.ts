// The reasons not to take a comparison at its word.
import type { ComparedRun, Comparison, ComparisonQuestion } from '#shared/subjects/comparison.ts'
import { listed } from '#shared/subjects/comparisonWords.ts'
import { formatCount, formatNumber } from '#shared/numbers.ts'
import { quantile } from '#shared/quantile.ts'
import { isEstimated } from '../hypervolume.ts'
import { ordered } from '../statistics/results.ts'
import type { Differences } from './differences.ts'
import { ownTarget, type Entrant } from './entrant.ts'
import type { Outcome } from './outcome.ts'

/** Cache hits and the last generation's size make equal budgets a little unequal, more so run by run. */
const CLEARLY_MORE = { betweenGroups: 1.1, betweenRuns: 2 }

export interface Evidence extends Pick<Differences, 'problemParts' | 'changedPlugins' | 'likeness'> {
  question: ComparisonQuestion
  comparison: Omit<Comparison, 'warnings' | 'verdict'>
  /** For each group, the runs that count. */
  outcomes: readonly (readonly Outcome[])[]
  unstarted: readonly Entrant[]
  /** Those that are left out because their front at the budget is gone. */
  lost: readonly Outcome[]
}

/** "Run 3 has…", "Runs 3 and 4 have…", or nothing. Words that depend on the number are written `has|have`. */
function about(runs: readonly { run: number }[], words: string): string[] {
  if (runs.length === 0) return []
  const numbers = listed(runs.map(({ run }) => String(run)))
  const agree = (text: string): string => text.replace(/(\w+)\|(\w+)/g, runs.length === 1 ? '$1' : '$2')
  return [`${agree('Run|Runs')} ${numbers} ${agree(words)}.`]
}

const hasStoppedAtTarget = ({ entrant: { details }, end }: Outcome): boolean =>
  details.reason === 'target' && end === details.evaluations

export function haveAllStoppedAtTarget({ question, outcomes }: Evidence): boolean {
  const all = outcomes.flat()
  const targets = new Set(all.map(({ entrant, place }) => ownTarget(entrant, place)))
  return (
    question.on === 'fitness' &&
    targets.size === 1 &&
    !targets.has(undefined) &&
    all.every(hasStoppedAtTarget)
  )
}

const runsThatReached = ({ comparison }: Evidence): Set<number> =>
  new Set(
    comparison.groups.flatMap(({ runs }) => runs.flatMap((one) => (one.reachedAt === null ? [] : one.run))),
  )

/** By group, the runs whose budgets bear on the results. None do if evaluations are compared and all got there. */
function spendersOf(evidence: Evidence): Outcome[][] {
  const spenders = evidence.outcomes.map((some) => some.filter((one) => !hasStoppedAtTarget(one)))
  const reached = runsThatReached(evidence)
  if (evidence.question.on === 'evaluations' && spenders.flat().every(({ run }) => reached.has(run)))
    return []
  return spenders.filter((some) => some.length > 0)
}

/** The least and the most that a run spent, if no budget levels them and they are far apart. */
export function unequalBudgets(evidence: Evidence): { least: number; most: number } | undefined {
  const spent = spendersOf(evidence).map((some) => some.map(({ end }) => end))
  if (evidence.question.budget !== undefined || spent.length === 0) return undefined
  const medians = spent.map((some) => quantile(ordered(some, 1), 0.5) as number)
  const all = ordered(spent.flat(), 1) as number[]
  const [least, most] = [all[0], all[all.length - 1]]
  const areUnequal =
    most > least * CLEARLY_MORE.betweenRuns ||
    Math.max(...medians) > Math.min(...medians) * CLEARLY_MORE.betweenGroups
  return areUnequal ? { least, most } : undefined
}

export function warningsOf(evidence: Evidence): string[] {
  const { question, comparison, problemParts, changedPlugins, unstarted } = evidence
  const outcomes = evidence.outcomes.flat()
  const unfinished = outcomes.filter(
    ({ entrant: { details } }) =>
      details.status !== 'finished' && details.evaluations < (question.budget ?? Infinity),
  )
  return [
    ...(problemParts.length > 0
      ? [`The runs solve different problems: they differ in their ${listed(problemParts)}.`]
      : []),
    ...(changedPlugins.length > 0
      ? [
          `The runs have different versions of ${listed(changedPlugins)}. If that changes a plug-in's type or task, they solve different problems.`,
        ]
      : []),
    ...about(
      unstarted.map(({ details }) => details),
      'has|have not completed a generation, and is|are left out',
    ),
    ...about(
      (question.leftOut ?? []).map((run) => ({ run })),
      'of the experiment failed or was|were stopped, and is|are left out, which may flatter its|their group|groups',
    ),
    ...about(unfinished, 'has|have not finished, and counts|count as it|they stands|stand'),
    ...missingResults(evidence),
    ...budgets(evidence, new Set(unfinished)),
    ...(haveAllStoppedAtTarget(evidence) && comparison.pairs.some(({ better }) => better !== null)
      ? [
          'Every run stopped at its target, so the results show only how far past it each happened to land. Compare the evaluations that they took instead.',
        ]
      : []),
    ...dependence(outcomes, evidence),
    ...about(
      outcomes.filter(({ entrant }) => entrant.hasChangedSearch),
      'had its|their search settings changed part way, and only the latest are shown',
    ),
    ...fronts(evidence),
  ]
}

function missingResults({ question: { on }, comparison, outcomes }: Evidence): string[] {
  const missing = comparison.groups.flatMap(({ runs }) => runs).filter(({ result }) => result === null)
  const early = outcomes.flat().filter(({ standing }) => standing === null)
  const isEarly = ({ run }: ComparedRun): boolean => early.some((outcome) => outcome.run === run)
  const cause =
    on === 'evaluations' && comparison.target !== null
      ? `did not reach the target of ${formatNumber(comparison.target)}`
      : 'has|have no individual that was scored and within the rules'
  return [
    ...about(early, 'took more than the budget for its|their first generation, and so ranks|rank last'),
    ...about(
      missing.filter((run) => !isEarly(run)),
      `${cause}, and so ranks|rank last`,
    ),
  ]
}

function budgets(evidence: Evidence, unfinished: ReadonlySet<Outcome>): string[] {
  const { budget = 0, on } = evidence.question
  const [reached, unequal] = [runsThatReached(evidence), unequalBudgets(evidence)]
  return [
    ...about(
      evidence.outcomes
        .flat()
        .filter((one) => on === 'evaluations' && hasStoppedAtTarget(one) && !reached.has(one.run)),
      'stopped at its|their own target, before it|they could reach this one',
    ),
    ...about(
      spendersOf(evidence)
        .flat()
        .filter((one) => one.end < budget && !unfinished.has(one)),
      `ended before the budget of ${formatCount(budget)} evaluations, and counts|count as it|they ended`,
    ),
    ...(unequal
      ? [
          `The runs had unequal budgets, from ${formatCount(unequal.least)} to ${formatCount(unequal.most)} evaluations. For a fair comparison, set a budget of ${formatCount(Math.max(1, unequal.least))}.`,
        ]
      : []),
  ]
}

function dependence(outcomes: readonly Outcome[], { likeness }: Evidence): string[] {
  const ties: [key: (entrant: Entrant) => unknown, words: string][] = [
    [({ details }) => details.digest, 'have identical histories'],
    [({ origin }) => origin, 'share their early history through a fork'],
    [(one) => `${one.details.seed} ${likeness.get(one)}`, 'have the same seed and the same search'],
  ]
  const told = new Set<Outcome>()
  return ties.flatMap(([keyOf, words]) => {
    const sets = [...Map.groupBy(outcomes, ({ entrant }) => keyOf(entrant)).values()].filter(
      (set) => set.length > 1 && set.some((one) => !told.has(one)),
    )
    for (const one of sets.flat()) told.add(one)
    const others =
      sets.length > 1
        ? `, as do ${formatCount(sets.length - 1)} more ${sets.length > 2 ? 'sets' : 'set'} of runs`
        : ''
    return about(sets[0] ?? [], `${words}${others}, so they are not independent as the tests assume`)
  })
}

function fronts({ question, comparison, outcomes, lost }: Evidence): string[] {
  const volumes = comparison.groups.flatMap(({ runs }) => runs.flatMap((run) => run.hypervolume ?? []))
  const isOnVolume = question.on === 'hypervolume'
  const large = comparison.groups
    .flatMap((group) => group.fronts ?? [])
    .filter(({ points }) => isOnVolume && isEstimated(points.length, comparison.objectives.length))
  return [
    ...about(
      lost,
      'was|were pruned, so its|their front|fronts at this budget is|are gone, and it|they is|are left out',
    ),
    ...about(
      outcomes.flat().filter(({ entrant }) => isOnVolume && entrant.details.prunedBefore > 0),
      'was|were pruned, so the curve has a gap where its|their early fronts are gone, and the target may have been reached sooner than is shown',
    ),
    ...about(
      outcomes.flat().filter(({ isPruned }) => comparison.isPareto && isPruned),
      'was|were pruned, so its|their front|fronts at this budget cannot be shown',
    ),
    ...about(
      large,
      'has|have so many points on its|their front|fronts that the hypervolume is an estimate, good to about 1%',
    ),
    ...(comparison.isPareto && !isOnVolume
      ? [
          `Only the best ${comparison.progress.name} of each front is compared. To judge whole fronts, compare their hypervolumes.`,
        ]
      : []),
    ...(volumes.length > 0 && volumes.every((volume) => volume === 0)
      ? [
          'No front has a finite point that is better than the reference on every objective, so every hypervolume is 0.',
        ]
      : []),
  ]
}
