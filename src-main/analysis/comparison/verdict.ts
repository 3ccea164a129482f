// The comparison in one sentence, for someone who is no statistician.
import type { ComparedGroup, ComparedPair } from '#shared/subjects/comparison.ts'
import { formatP, listed } from '#shared/subjects/comparisonWords.ts'
import { counted, formatCount, formatNumber } from '#shared/numbers.ts'
import { signOf } from './entrant.ts'
import { runsNeeded } from './pairs.ts'
import { haveAllStoppedAtTarget, unequalBudgets, type Evidence } from './warnings.ts'

/** More names than this are counted instead. */
const MOST_NAMES = 3

const quoted = (name: string): string => `"${name}"`
const named = (names: readonly string[]): string =>
  names.length > MOST_NAMES ? counted(names.length, 'other group') : listed(names.map(quoted))
const adjusted = (p: number): string => (p > 0 ? `adjusted p = ${formatP(p)}` : `adjusted p ${formatP(p)}`)
const costOf = ({ median }: ComparedGroup, sign: number): number =>
  median === null ? Infinity : sign * median

export function verdictOf(evidence: Evidence): string {
  const finding = findingOf(evidence)
  const hasWinner = evidence.comparison.pairs.some(({ better }) => better !== null)
  if (evidence.problemParts.length > 0)
    return `The runs solve different problems, so their results may not be comparable, but taken as they are, ${finding}.`
  if (hasWinner && unequalBudgets(evidence))
    return `On unequal budgets, which may account for it, ${finding}.`
  return `${finding[0].toUpperCase()}${finding.slice(1)}.`
}

function findingOf(evidence: Evidence): string {
  const { question, comparison, lost } = evidence
  const { pairs, measure, target } = comparison
  const groups = comparison.groups.filter(({ runs }) => runs.length > 0)
  const isOnEvaluations = question.on === 'evaluations'
  const quantity = isOnEvaluations ? `number of evaluations to reach ${formatNumber(target)}` : measure.name
  const medianOf = ({ median }: ComparedGroup): string =>
    median !== null ? formatNumber(median) : isOnEvaluations ? '"never"' : '"no result"'

  if (groups.length === 0)
    return `there is nothing to compare, since no run has ${lost.length > 0 ? 'a front left at this budget' : 'completed a generation yet'}`
  if (groups.every(({ runs }) => runs.every(({ result }) => result === null))) {
    return isOnEvaluations && target !== null
      ? `no run reached the target of ${formatNumber(target)}, so there is nothing to compare`
      : 'no run has a result, so there is nothing to compare'
  }
  if (groups.length === 1) {
    const [only] = groups
    return `${quoted(only.name)} has a median ${quantity} of ${medianOf(only)} over ${counted(only.runs.length, 'run')}, and there is no other group to compare it with`
  }

  const sign = signOf(measure)
  const leader = leaderOf(groups, pairs, sign)
  if (leader) {
    const { name } = leader
    const own = pairs.filter(({ a, b }) => a === name || b === name)
    const rivalIn = ({ a, b }: ComparedPair): string => (a === name ? b : a)
    const shareIn = ({ a12 }: ComparedPair): number => Math.max(a12, 1 - a12)
    const [won, open] = [true, false].map((wins) => own.filter(({ better }) => (better === name) === wins))
    const groupIn = (pair: ComparedPair) => groups.find(({ name }) => name === rivalIn(pair)) as ComparedGroup
    // Clean sweeps all have the same share, and then the medians tell which was closest.
    const [closest] = won.toSorted(
      (first, second) =>
        shareIn(first) - shareIn(second) || costOf(groupIn(first), sign) - costOf(groupIn(second), sign) || 0,
    )
    const rival = groupIn(closest)
    const beaten = open.length === 0 && won.length > 1 ? 'every other group' : named(won.map(rivalIn))
    const unbeaten = open.length > 0 ? `, but not clearly better than ${named(open.map(rivalIn))}` : ''
    const whose =
      groups.length > 2 ? ` for ${quoted(rival.name)}${won.length > 1 ? ', the closest of them' : ''}` : ''
    // Only a clean sweep may read as 100%.
    const percent = shareIn(closest) < 1 ? Math.min(99, Math.round(100 * shareIn(closest))) : 100
    return `${quoted(name)} is better than ${beaten}${unbeaten}: its median ${quantity} is ${medianOf(leader)} against ${medianOf(rival)}${whose}, and run against run it wins ${percent}% of the time (${adjusted(closest.pAdjusted)})`
  }

  const runs = groups.flatMap((group) => group.runs)
  const tieAtTarget = runs.every(({ result, reachedAt }) => reachedAt !== null && result === runs[0].result)
  if (haveAllStoppedAtTarget(evidence) || (tieAtTarget && !isOnEvaluations))
    return `every run reached the target of ${formatNumber(target)}, so their final ${measure.name} cannot tell the groups apart, but the evaluations that they took to reach it may`
  const medians =
    groups.length === 2 ? `, with a median ${quantity} of ${groups.map(medianOf).join(' against ')}` : ''
  const subject =
    groups.length === 2 ? listed(groups.map(({ name }) => quoted(name))) : `the ${groups.length} groups`
  if (pairs.every(({ isTooFew }) => isTooFew)) {
    const fewest = Math.min(...groups.map(({ runs }) => runs.length))
    const needed = runsNeeded(groups.length, fewest + 1)
    return `there are too few runs to tell ${subject} apart${medians}: each group needs at least ${needed}, and the smallest has ${formatCount(fewest)}`
  }
  const least = pairs.reduce(
    (lowest, { pAdjusted, isTooFew }) => (isTooFew ? lowest : Math.min(lowest, pAdjusted)),
    1,
  )
  return `there is no clear difference between ${pairs.length > 1 ? 'any two of ' : ''}${subject}${medians} (${pairs.length > 1 ? 'smallest ' : ''}${adjusted(least)})`
}

/** Of the groups that beat some other, the one that loses least, then wins most, then has the best median. */
function leaderOf(
  groups: readonly ComparedGroup[],
  pairs: readonly ComparedPair[],
  sign: number,
): ComparedGroup | undefined {
  const decided = pairs.filter(({ better }) => better !== null)
  return groups
    .map((group) => {
      const own = decided.filter(({ a, b }) => a === group.name || b === group.name)
      const wins = own.filter(({ better }) => better === group.name).length
      return {
        group,
        wins,
        losses: own.length - wins,
        cost: costOf(group, sign),
      }
    })
    .filter(({ wins }) => wins > 0)
    .sort(
      (first, second) =>
        first.losses - second.losses || second.wins - first.wins || first.cost - second.cost || 0,
    )
    .at(0)?.group
}
