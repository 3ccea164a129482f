// Finding the picture that the evaluator gave for an individual of a run.
import type { Individual } from '#engine/individual.ts'
import { jobsFor, type Scoring } from '#evaluation/scorer.ts'
import type { WrittenPicture } from '#shared/subjects/pictures.ts'
import type { Database } from '#store/database.ts'
import { findEvaluation, keyOf } from '#store/tables/evaluations.ts'
import { findPicture } from '#store/tables/pictures.ts'
import { getRun } from '#store/tables/runs.ts'

/** Of several trials, the first is the one that is shown. */
export const pictureKeyOf = (scoring: Scoring, individual: Individual): string =>
  jobsFor(scoring, individual)[0].key

export function writtenPicture(
  database: Database,
  run: number,
  plan: Scoring['plan'],
  individual: Individual,
): WrittenPicture {
  const { seed, prunedBefore } = getRun(database, run)
  const key = pictureKeyOf({ plan, seed }, individual)
  const found = findPicture(database, run, keyOf(key), individual.generation)
  if (found) return found
  const evaluation = findEvaluation(database, run, key, individual.generation)
  const missing = (reason: string): WrittenPicture => ({ kind: 'missing', reason })
  if (!evaluation)
    return missing(
      individual.violation > 0
        ? 'It breaks a rule, so the evaluator never saw it.'
        : 'The evaluator has not seen this design.',
    )
  if (evaluation.failure !== undefined) return missing('Its evaluation failed, so there is no picture.')
  return missing(
    evaluation.generation <= prunedBefore && prunedBefore > 0
      ? 'The evaluator gave no picture, or it was pruned.'
      : 'The evaluator gave no picture.',
  )
}
