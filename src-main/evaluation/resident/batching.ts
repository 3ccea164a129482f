import type { Evaluator, Job, Outcome } from '../definition.ts'

/** An evaluator's calls, from one that scores any number of jobs. With a `batch`, even of 1, very quick results share a commit. */
export function batching(
  score: (jobs: readonly Job[], worker: number, signal: AbortSignal) => Promise<Outcome[]>,
  batch = 1,
): Pick<Evaluator, 'batch' | 'evaluate' | 'evaluateTogether'> {
  return {
    batch,
    evaluate: async (job, worker, signal) => (await score([job], worker, signal))[0],
    async evaluateTogether(jobs, worker, signal) {
      const outcomes = await score(jobs, worker, signal)
      return outcomes.every(({ measures }) => measures) ? outcomes : undefined
    },
  }
}
