// Ask and tell. The run is an ordinary one, on the caller's thread, whose evaluator waits for the caller.
import { measuredObjectives } from '#engine/goals.ts'
import type { Plan } from '#engine/plan.ts'
import type { Evaluator, Job, Outcome } from '#evaluation/definition.ts'
import { RunControl } from '#service/running/runControl.ts'
import { advanceRun } from '#service/running/runner.ts'
import { resultOf } from '#service/running/runResult.ts'
import { SavedRun } from '#service/savedRuns/savedRun.ts'
import { counted } from '#shared/numbers.ts'
import { InputError } from '#shared/problems.ts'
import type { Database } from '#store/database.ts'
import type { Lease } from '#store/lease.ts'
import type { Candidate, Result, Score, Search } from './api.d.ts'

/** So that a whole generation waits at once. */
const ANY_NUMBER = 1_000_000
const SILENT = { output: '', errorOutput: '' }

function candidateOf({ representation }: Plan, { genome, text, seed }: Job): Candidate {
  const model = representation.model?.(genome)
  return {
    text,
    ...(representation.fromValues && { values: JSON.parse(representation.print(genome)) }),
    ...(model && { call: (inputs) => [...model.step(Float64Array.from(inputs))] }),
    ...(seed !== undefined && { seed }),
  }
}

/** A score of the wrong shape is the caller's mistake, and no failure of the design. */
function outcomeOf({ goals }: Plan, score: Score, place: number): Outcome {
  if (score instanceof Error) return { ...SILENT, failure: score.message || score.name }
  const names = measuredObjectives(goals.objectives)
  const listed = typeof score === 'number' ? [score] : Array.isArray(score) ? score : undefined
  if (listed && listed.length !== names.length)
    throw new InputError(
      `scores[${place}] has ${counted(listed.length, 'number')}, for ${counted(names.length, 'measured objective')}.`,
    )
  const measures: Record<string, unknown> = listed
    ? Object.fromEntries(names.map((name, at) => [name, listed[at]]))
    : { ...(score as object) }
  const odd = [...goals.measures, ...Object.keys(measures)].find((name) => typeof measures[name] !== 'number')
  if (odd !== undefined) throw new InputError(`scores[${place}] gives no number for "${odd}".`)
  const lacking = goals.measures.find((name) => Number.isNaN(measures[name]))
  if (lacking !== undefined) return { ...SILENT, failure: `The measure "${lacking}" is not a number (NaN).` }
  const known = Object.entries(measures as Record<string, number>).filter(([, value]) => !Number.isNaN(value))
  return { ...SILENT, measures: Object.fromEntries(known) }
}

/** It closes `database` when the run ends. */
export function searchOf(database: Database, lease: Lease, plan: Plan): Search {
  const control = new RunControl()
  let waiting: { job: Job; settle(outcome: Outcome): void }[] = []
  let asked = 0
  const askers: (() => void)[] = []
  const announce = (): void => askers.splice(0).forEach((wake) => wake())
  const evaluator: Evaluator = {
    retries: 0,
    capacity: () => (plan.search.algorithm.isAsynchronous ? 1 : ANY_NUMBER),
    evaluate: (job) =>
      new Promise((settle) => {
        waiting.push({ job, settle })
        announce()
      }),
    close() {},
  }
  const ended: Promise<Result> = advanceRun(database, { lease, workers: ANY_NUMBER }, control, evaluator)
    .then(() => resultOf(new SavedRun(database, lease.run)))
    .finally(() => database.close())
  let hasEnded = false
  const onEnd = (): void => {
    hasEnded = true
    announce()
  }
  ended.then(onEnd, onEnd)

  return {
    run: lease.run,
    async ask() {
      if (waiting.length === 0 && !hasEnded) await new Promise<void>((resolve) => askers.push(resolve))
      if (hasEnded) await ended
      asked = waiting.length
      return waiting.map(({ job }) => candidateOf(plan, job))
    },
    tell(scores) {
      if (scores.length !== asked)
        throw new InputError(
          `There are ${counted(scores.length, 'score')} for ${counted(asked, 'candidate')}.`,
        )
      const outcomes = Array.from(scores, (score, place) => outcomeOf(plan, score, place))
      waiting.splice(0, asked).forEach(({ settle }, place) => settle(outcomes[place]))
      asked = 0
    },
    async close() {
      // What was just told must be saved, and a told failure not be taken for an interruption.
      await new Promise(setImmediate)
      control.request('suspend')
      for (const { settle } of waiting) settle({ ...SILENT, failure: 'Paused.' })
      ;[waiting, asked] = [[], 0]
      return ended
    },
  }
}
