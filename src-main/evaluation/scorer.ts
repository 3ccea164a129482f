import { setMaxListeners } from 'node:events'
import type { Cost } from '#engine/evolution.ts'
import type { Individual } from '#engine/individual.ts'
import type { Plan } from '#engine/plan.ts'
import type { Evaluator, Outcome } from './definition.ts'

/** A text's last outcome, and what getting it took. */
export interface Evaluation extends Outcome {
  generation: number
  calls: number
}

export interface EvaluationCache {
  /** A success from any generation, or a failure from this one: a failure is never a cached score. */
  find(text: string, generation: number): Evaluation | undefined
  keep(text: string, evaluation: Evaluation): void
}

export interface Interruption {
  /** Let the evaluations under way finish, but start no more. */
  isDraining: boolean
  /** End them now. */
  signal: AbortSignal
}

/** Scores with formulas alone. They cost less than a cache would, so every candidate is an evaluation. */
export function scoreByFormulas({ goals }: Plan, candidates: readonly Individual[]): Cost {
  for (const candidate of candidates) {
    goals.screen(candidate)
    goals.score(candidate)
  }
  return { evaluations: candidates.length, cacheHits: 0 }
}

export interface PoolSettings {
  evaluator: Evaluator
  cache: EvaluationCache
  workers: number
  onFailedCall(individual: Individual, outcome: Outcome, willRetry: boolean): void
}

/**
 * Scores a generation through an evaluator; gives nothing if interrupted first. Which texts are
 * evaluated is settled before any is, so neither the worker count nor timing can change the result.
 */
export async function scoreByEvaluator(
  { goals, representation }: Plan,
  candidates: readonly Individual[],
  pool: PoolSettings,
  interruption: Interruption,
): Promise<Cost | undefined> {
  const byText = Map.groupBy(
    candidates.filter((candidate) => goals.screen(candidate)),
    ({ genome }) => representation.print(genome),
  )
  const cost: Cost = { evaluations: 0, cacheHits: 0 }
  let unscored = byText.size
  const apply = (twins: Individual[], { measures, failure, generation, calls }: Evaluation): void => {
    // A result from this same generation was paid for just before a pause or a crash, and not yet counted.
    const isPaid = generation === twins[0].generation
    cost.evaluations += isPaid ? calls : 0
    cost.cacheHits += twins.length - Number(isPaid)
    for (const twin of twins) goals.score(Object.assign(twin, { measures, failure }))
    unscored--
  }

  const jobs = [...byText].filter(([text, twins]) => {
    const known = pool.cache.find(text, twins[0].generation)
    if (known) apply(twins, known)
    return !known
  })
  const queue = jobs.values()
  const broken = new AbortController()
  const signal = AbortSignal.any([interruption.signal, broken.signal])
  setMaxListeners(0, signal)
  const work = async (worker: number): Promise<void> => {
    for (const [text, twins] of queue) {
      if (interruption.isDraining || signal.aborted) return
      const evaluation = await evaluateWithRetries(text, twins[0], worker, pool, signal)
      if (!evaluation) return
      pool.cache.keep(text, evaluation)
      apply(twins, evaluation)
    }
  }
  // One worker's error, a full disk say, must not leave the others' processes running.
  const workers = Array.from({ length: Math.min(pool.workers, jobs.length) }, (_, worker) => work(worker))
  await Promise.all(workers.map((working) => working.catch((error: unknown) => broken.abort(error))))
  broken.signal.throwIfAborted()
  return unscored === 0 ? cost : undefined
}

async function evaluateWithRetries(
  text: string,
  individual: Individual,
  worker: number,
  { evaluator, onFailedCall }: PoolSettings,
  signal: AbortSignal,
): Promise<Evaluation | undefined> {
  for (let calls = 1; ; calls++) {
    const outcome = await evaluator.evaluate(text, worker, signal)
    const hasFailed = outcome.failure !== undefined
    if (hasFailed && signal.aborted) return undefined
    const willRetry = hasFailed && calls <= evaluator.retries
    if (hasFailed) onFailedCall(individual, outcome, willRetry)
    if (!willRetry) return { ...outcome, generation: individual.generation, calls }
  }
}
