// What the user is told when long work comes to an end.
import { tallyOf, type ExperimentSummary } from './experiments.ts'
import { formatDuration, formatFitness } from '../numbers.ts'
import { REASON_WORDS, type RunDetails } from './runs.ts'

/** Work that ends sooner than this needs no announcement: whoever began it is still watching. */
export const LONG_SECONDS = 20
const LONGEST_CAUSE = 200

/** The runs that an experiment advances are left out: it speaks for them. */
export interface UnderWay {
  runs: number[]
  experiments: number[]
}

export interface Announcement {
  title: string
  body: string
  isFault: boolean
}

const cut = (text: string): string =>
  text.length > LONGEST_CAUSE ? `${text.slice(0, LONGEST_CAUSE - 1)}…` : text

/** Nothing for a run that the user halted, or that goes on. */
export function runEnding(details: RunDetails): Announcement | undefined {
  const { run, name, status, reason, error, seconds, objectives, bestFitness, isPareto } = details
  const fault = (what: string, body: string): Announcement => ({
    title: `Run ${run} ${what}: ${name}`,
    body: cut(body),
    isFault: true,
  })
  const because = reason ? `It ended because ${REASON_WORDS[reason]}.` : ''
  if (status === 'interrupted') return fault('was interrupted', 'Its process ended. It can be resumed.')
  if (status === 'failed') return fault('failed', `${because} ${error ?? ''}`.trim())
  if (status !== 'finished') return error ? fault('has halted', error) : undefined
  const best = bestFitness && !isPareto ? ` Best: ${formatFitness(objectives, bestFitness)}.` : ''
  return {
    title: `Run ${run} finished: ${name}`,
    body: `${because} It took ${formatDuration(seconds)}.${best}`.trim(),
    isFault: false,
  }
}

export function experimentEnding(summary: ExperimentSummary): Announcement | undefined {
  const { experiment, name, status, error, failed } = summary
  const told = (what: string, body: string, isFault: boolean): Announcement => ({
    title: `Experiment ${experiment} ${what}: ${name}`,
    body: cut(body),
    isFault,
  })
  if (status === 'finished') return told('finished', `${tallyOf(summary)}.`, failed > 0)
  if (status === 'interrupted')
    return told('was interrupted', `${tallyOf(summary)}. It can be resumed.`, true)
  return status === 'paused' && error ? told('has halted', error, true) : undefined
}

/** Gives a function that is told what is under way, and answers with what was so for long and no longer is. */
export function longEndings(): (underWay: readonly number[], milliseconds: number) => number[] {
  let since = new Map<number, number>()
  return (underWay, now) => {
    const before = since
    since = new Map(underWay.map((id) => [id, before.get(id) ?? now]))
    return [...before]
      .filter(([id, start]) => !since.has(id) && now - start >= 1000 * LONG_SECONDS)
      .map(([id]) => id)
  }
}
