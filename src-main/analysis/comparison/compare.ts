import type {
  ComparedGroup,
  ComparedRun,
  Comparison,
  ComparisonQuestion,
} from '#shared/subjects/comparison.ts'
import type { Pacer } from '#shared/pacer.ts'
import type { Objective } from '#shared/project/schema.ts'
import { quantile } from '#shared/quantile.ts'
import { hypervolume, referenceBeyond } from '../hypervolume.ts'
import { medianInterval } from '../statistics/bootstrap.ts'
import { ordered, type Result } from '../statistics/results.ts'
import { differencesOf } from './differences.ts'
import { checkQuestion, ownTarget, signOf, type Entrant, type Team } from './entrant.ts'
import { Outcome, type Course } from './outcome.ts'
import { FEWEST_FOR_INTERVAL, testGroups } from './pairs.ts'
import { attainmentOf, boxOf, curveOf, gridOf } from './summaries.ts'
import { verdictOf } from './verdict.ts'
import { warningsOf } from './warnings.ts'

/** A point of a hypervolume's curve reads a whole population of each run, and beyond three objectives is dear to work out. */
const CURVE_POINTS = { fitness: 200, hypervolume: 24, manyObjectives: 9 }
const HYPERVOLUME: Objective = { name: 'hypervolume', goal: 'maximize' }
const EVALUATIONS: Objective = { name: 'evaluations to reach the target', goal: 'minimize' }

const hasStarted = ({ details }: Entrant): boolean => details.individuals > 0

export async function compare(
  teams: readonly Team[],
  question: ComparisonQuestion,
  pacer: Pacer,
): Promise<Comparison> {
  const { on, objective, budget } = question
  const entrants = teams.flatMap((team) => team.entrants)
  const isPareto = checkQuestion(entrants, question)
  const { objectives } = entrants[0].details
  const progress = on === 'hypervolume' ? HYPERVOLUME : objectives[objective]
  const measure = on === 'evaluations' ? EVALUATIONS : progress
  const each = async <Found>(
    items: readonly Outcome[],
    work: (item: Outcome) => Found,
  ): Promise<Map<Outcome, Awaited<Found>>> => {
    const found = new Map<Outcome, Awaited<Found>>()
    for (const item of items) {
      found.set(item, await work(item))
      if (pacer.isDue(Infinity)) await pacer.rest()
    }
    return found
  }

  const started = teams.map((team) =>
    team.entrants.filter(hasStarted).map((one) => new Outcome(one, objectives, objective, budget)),
  )
  // Its result is unknown rather than bad, so to rank it last would misreport it.
  const isLost = ({ isPruned }: Outcome): boolean => on === 'hypervolume' && isPruned
  const outcomes = started.map((some) => some.filter((one) => !isLost(one)))
  const all = outcomes.flat()

  const signs = objectives.map(signOf)
  const fronts = await each(isPareto ? all : [], (one) => one.front())
  const pointsOf = (one: Outcome): number[][] => fronts.get(one)?.map(({ fitness }) => fitness) ?? []
  const reference = isPareto ? (question.reference ?? referenceBeyond(all.flatMap(pointsOf), signs)) : null
  const volumes = await each(all, (one) =>
    reference && fronts.get(one)?.length ? hypervolume(pointsOf(one), reference, signs) : undefined,
  )
  const valueOf = (one: Outcome): Result => (on === 'hypervolume' ? (volumes.get(one) ?? null) : one.value)
  const target =
    question.target ??
    (on === 'hypervolume' ? null : easiestTarget(all, signOf(progress))) ??
    quantile(ordered(all.map(valueOf).filter(Number.isFinite), 1), 0.5)

  const grid = gridFor(
    outcomes,
    on !== 'hypervolume' ? 'fitness' : objectives.length > 3 ? 'manyObjectives' : on,
  )
  const courses = await each(all, (one) =>
    on === 'hypervolume' && reference
      ? one.volumeCourse(grid, target, reference, pacer)
      : one.fitnessCourse(grid, target, pacer),
  )
  const comparedRun = (one: Outcome): ComparedRun => {
    const { run, seed, status } = one.entrant.details
    const [{ reachedAt }, volume] = [courses.get(one) as Course, volumes.get(one)]
    return {
      ...{ run, seed, status, evaluations: one.standing?.evaluations ?? 0 },
      result: on === 'evaluations' ? reachedAt : valueOf(one),
      reachedAt,
      ...(volume !== undefined && { hypervolume: volume }),
    }
  }

  const sign = signOf(measure)
  const groups: ComparedGroup[] = []
  for (const [index, some] of outcomes.entries()) {
    const runs = some.map(comparedRun)
    const results = runs.map(({ result }) => result)
    const tracks = some.map((one) => ({ values: (courses.get(one) as Course).values, end: one.end }))
    // Where no run has reached the target, the one that came nearest is still the best.
    const [ranked, rankSign] = results.some((result) => result !== null)
      ? [results, sign]
      : [some.map(valueOf), signOf(progress)]
    const best = some[ranked.indexOf(ordered(ranked, rankSign).at(rankSign > 0 ? 0 : -1) ?? null)] as
      Outcome | undefined
    groups.push({
      name: teams[index].name,
      runs,
      median: quantile(ordered(results, sign), 0.5),
      interval: runs.length >= FEWEST_FOR_INTERVAL ? medianInterval(results, sign) : null,
      box: boxOf(results),
      curve: curveOf(grid, tracks, signOf(progress)),
      attainment: attainmentOf(runs.map(({ reachedAt }) => reachedAt)),
      best: best?.best() ?? null,
      ...(isPareto && {
        fronts: some.flatMap((one) => {
          const points = fronts.get(one)
          return points ? [{ run: one.run, points }] : []
        }),
      }),
    })
    if (pacer.isDue(Infinity)) await pacer.rest()
  }

  const { differences, ...sameness } = differencesOf(
    teams.map(({ name }, index) => ({ name, entrants: outcomes[index].map(({ entrant }) => entrant) })),
  )
  const comparison = {
    ...{ on, budget: budget ?? null, objectives, isPareto, measure, progress, target, reference, groups },
    ...(await testGroups(groups, sign, pacer)),
    differences,
  }
  const evidence = {
    ...{ question, comparison, outcomes, ...sameness },
    unstarted: entrants.filter((one) => !hasStarted(one)),
    lost: started.flat().filter(isLost),
  }
  return { ...comparison, warnings: warningsOf(evidence), verdict: verdictOf(evidence) }
}

/** Runs stop at their own targets, so only the easiest was open to all. */
function easiestTarget(outcomes: readonly Outcome[], sign: number): Result {
  const targets = outcomes.flatMap(({ entrant, place }) => ownTarget(entrant, place) ?? [])
  return ordered(targets, 1).at(sign > 0 ? -1 : 0) ?? null
}

function gridFor(outcomes: readonly (readonly Outcome[])[], kind: keyof typeof CURVE_POINTS): number[] {
  const first = outcomes
    .flat()
    .reduce((least, one) => Math.min(least, one.entrant.firstEvaluations), Infinity)
  const ends = outcomes.map((some) => some.reduce((most, { end }) => Math.max(most, end), -1))
  return first <= Math.max(...ends) ? gridOf(first, ends, CURVE_POINTS[kind]) : []
}
