// Changing the search or the stop rules of a run that has begun.
import { isDeepStrictEqual } from 'node:util'
import { compilePlan, type Plan } from '#engine/plan.ts'
import type { SettingsCheck } from '#shared/subjects/dashboard.ts'
import { fieldsOf } from '#shared/editing/document.ts'
import type { Factor } from '#shared/subjects/experiments.ts'
import { InputError, inputErrorOf, Problems, suggest } from '#shared/problems.ts'
import { stopSchema, type StopRules } from '#shared/project/schema.ts'
import { validate } from '#shared/project/validate.ts'
import { describeChanges } from '#shared/settings.ts'
import type { Database } from '#store/database.ts'
import { gaugesAt } from '#store/history/generations.ts'
import { revokeLease } from '#store/lease.ts'
import { appendLog } from '#store/tables/log.ts'
import { getCheckpoint } from '#store/tables/runs.ts'
import { changeSetting, reopen, resetSearch } from '#store/tables/settingsChanges.ts'
import { withSettings } from '../experiments/places.ts'
import { checkRoom } from '../projects/samples.ts'
import type { SavedRun } from '../savedRuns/savedRun.ts'

export interface RunSettings {
  search: Record<string, unknown>
  stop: Record<string, unknown>
}

function compile(
  saved: SavedRun,
  wanted: RunSettings,
  problems: Problems,
): (Plan & { stop: StopRules }) | undefined {
  const stop = stopSchema.safeParse(wanted.stop).data
  const plan = compilePlan(
    { ...saved.plan.project, search: wanted.search, stop: stop ?? {} },
    problems,
    saved.plan.judge,
    saved.plan.additions,
  )
  // Only now, since a project is compiled no further than its first errors.
  if (!stop) validate(stopSchema, wanted.stop, ['stop'], problems)
  if (plan) checkMeasured(saved, plan, problems)
  if (plan) checkRoom(plan, problems)
  // With no rule, a project gets a default budget, but a run goes on until it is stopped.
  return plan && stop && !problems.hasErrors ? { ...plan, stop } : undefined
}

/** An axis on a measure that the members lack would empty the map. */
function checkMeasured(saved: SavedRun, { goals }: Plan, problems: Problems): void {
  const { leader } = saved.details()
  const measured = leader === null ? undefined : saved.history.measuresOf(leader)
  const lacking = measured && goals.measures.find((name) => !Object.hasOwn(measured, name))
  if (lacking)
    problems.error(
      ['search', 'axes'],
      `This run's evaluator has not measured "${lacking}".${suggest(lacking, Object.keys(measured))}`,
    )
}

/** The run's settings, with one value for each of some dotted paths. */
export function settingsWith(saved: SavedRun, changes: readonly Factor[]): RunSettings {
  const settings = changes.map(({ path, values }) => {
    if (!/^(search|stop)(\.|$)/.test(path))
      throw new InputError(`${path} cannot change during a run: only "search" and "stop" can.`)
    if (values.length > 1) throw new InputError(`${path} takes one value. Write a list as [1,2].`)
    return { path, value: values[0] }
  })
  const { search, stop } = saved.details()
  const changed = withSettings(saved.plan, { search, stop }, settings)
  return { search: fieldsOf(changed.search), stop: fieldsOf(changed.stop) }
}

export function checkSettings(saved: SavedRun, wanted: RunSettings): SettingsCheck {
  const problems = new Problems()
  const plan = compile(saved, wanted, problems)
  return {
    representation: String(saved.plan.project.representation.kind),
    problems: problems.list.filter(({ path }) => path[0] === 'search' || path[0] === 'stop'),
    search: plan?.search.settings ?? null,
  }
}

export function changeSettings(database: Database, saved: SavedRun, wanted: RunSettings): void {
  const problems = new Problems()
  const plan = compile(saved, wanted, problems)
  if (!plan) throw inputErrorOf(problems)
  const [search, { stop }] = [plan.search.settings, plan]
  database.write(() => {
    const details = saved.details()
    const { run, status, generations: generation } = details
    if (status === 'running') throw new InputError(`Pause run ${run} before changing its settings.`)
    const changes = {
      search: describeChanges(details.search, search),
      stop: describeChanges(details.stop, stop),
    }
    if (changes.search.length + changes.stop.length === 0) return
    revokeLease(database, run)
    if (changes.stop.length > 0) changeSetting(database, details, 'stop', stop)
    if (changes.search.length > 0) {
      changeSetting(database, details, 'search', search)
      const checkpoint = getCheckpoint(database, run)
      const isRemade = ['algorithm', 'population', 'islands'].some(
        (name) => !isDeepStrictEqual(search[name], details.search[name]),
      )
      const algorithm = isRemade
        ? undefined
        : plan.search.algorithm.recall?.(search, gaugesAt(database, run, generation))
      if (checkpoint && algorithm) resetSearch(database, run, { ...checkpoint, algorithm }, false)
      else if (checkpoint)
        resetSearch(database, run, checkpoint, isRemade || checkpoint.algorithm !== undefined)
    }
    reopen(database, run)
    appendLog(database, run, {
      generation,
      level: 'info',
      message: `Settings changed: ${[...changes.search, ...changes.stop].join('; ')}.`,
    })
  })
}
