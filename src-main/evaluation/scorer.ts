import { setMaxListeners } from 'node:events'
import type { Cost } from '#engine/evolution.ts'
import { trialSeeds } from '#engine/goals.ts'
import type { Individual } from '#engine/individual.ts'
import type { Plan } from '#engine/plan.ts'
import { EVALUATOR_PREVIEW } from '#shared/subjects/pictures.ts'
import type { Evaluator, Job, Outcome } from './definition.ts'
import { Keeper } from './keeper.ts'

/** A failure is not a score, so its text is tried again if it comes up again; but not for ever. */
const MOST_FAILED_GENERATIONS = 3

/** A text's last outcome, and what getting it took. */
export interface Evaluation extends Outcome {
  generation: number
  calls: number
}

export interface EvaluationCache {
  /** The latest outcome up to that generation, and how many times it has failed since the run last forgave. */
  find(key: string, generation: number): (Evaluation & { failures: number }) | undefined
  /** Many finds within one call of this share a lock, which otherwise costs more than they do. */
  together?(finds: () => void): void
  keep(entries: readonly (readonly [key: string, evaluation: Evaluation])[]): void
}

export interface Interruption {
  /** Let the evaluations under way finish, but start no more. */
  isDraining: boolean
  /** End them now. */
  signal: AbortSignal
}

/** The project being run, and the run's seed. */
export interface Scoring {
  plan: Plan
  seed: number
}

/** What the evaluator is sent in place of the printed text, if its `format` asks for code. */
export function codeFor({ project, representation }: Plan, genome: unknown): string | undefined {
  const format = project.evaluator?.format
  return typeof format === 'string' ? representation.exports?.write(genome, format) : undefined
}

/** The evaluator calls that an individual needs: one, or with noisy fitness one for each seeded trial. */
export function jobsFor(
  { plan, seed }: Scoring,
  { id, generation, genome }: Individual,
): (Job & { key: string })[] {
  const { noise, preview } = plan.project
  const keepsPicture = preview?.kind === EVALUATOR_PREVIEW
  const printed = plan.representation.print(genome)
  const text = codeFor(plan, genome) ?? printed
  if (!noise) return [{ key: printed, genome, text, id, generation, keepsPicture }]
  return trialSeeds(seed, id, noise.trials).map((trial, index) => ({
    key: `${trial} ${printed}`,
    genome,
    text,
    id,
    generation,
    seed: trial,
    keepsPicture: keepsPicture && index === 0,
  }))
}

/** Scores with formulas alone. They cost less than a cache would, so every candidate is evaluated. */
export function scoreByFormulas({ plan, seed }: Scoring, candidates: readonly Individual[]): Cost {
  const {
    goals,
    project: { noise },
  } = plan
  const cost = {
    evaluations: candidates.length * (noise?.trials ?? 1),
    cacheHits: 0,
    failed: 0,
    hasWorked: false,
  }
  for (const candidate of candidates) {
    goals.screen(candidate)
    if (noise)
      goals.scoreTrials(
        candidate,
        trialSeeds(seed, candidate.id, noise.trials).map((trial) => ({ seed: trial })),
      )
    else goals.score(candidate)
    if (candidate.failure !== undefined) cost.failed++
    else cost.hasWorked = true
  }
  return cost
}

/** Whether a cached outcome spares a call to the evaluator. */
export function isStanding(known: ReturnType<EvaluationCache['find']>, { generation }: Individual): boolean {
  return (
    known !== undefined &&
    (known.failure === undefined ||
      known.generation === generation ||
      known.failures >= MOST_FAILED_GENERATIONS)
  )
}

interface Task {
  job: Job & { key: string }
  individual: Individual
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
 * A generation that is scored in several rounds keeps the texts that it has `counted`.
 */
export async function scoreByEvaluator(
  scoring: Scoring,
  candidates: readonly Individual[],
  pool: PoolSettings,
  interruption: Interruption,
  counted = new Set<string>(),
): Promise<Cost | undefined> {
  const { goals, project } = scoring.plan
  const needs = new Map(
    candidates
      .filter((candidate) => goals.screen(candidate))
      .map((candidate) => [candidate, jobsFor(scoring, candidate)]),
  )
  const results = new Map<string, Evaluation | undefined>()
  const jobs: Task[] = []
  let asked = 0
  const lookUp = (): void => {
    for (const [individual, wanted] of needs) {
      asked += wanted.length
      for (const job of wanted.filter(({ key }) => !results.has(key))) {
        const known = pool.cache.find(job.key, individual.generation)
        const stands = isStanding(known, individual)
        results.set(job.key, stands ? known : undefined)
        if (!stands) jobs.push({ job, individual })
      }
    }
  }
  if (pool.cache.together) pool.cache.together(lookUp)
  else lookUp()

  const queue = inBatches(jobs, pool.evaluator.batch ?? 1, pool.workers).reverse()
  const broken = new AbortController()
  const signal = AbortSignal.any([interruption.signal, broken.signal])
  setMaxListeners(0, signal)
  const keeper = new Keeper(pool.cache, (error) => broken.abort(error))
  const work = async (worker: number): Promise<void> => {
    while (!interruption.isDraining && !signal.aborted) {
      const batch = queue.pop()
      if (!batch) return
      const startedAt = performance.now()
      const evaluations = await evaluateBatch(batch, worker, pool, signal)
      if (!evaluations) {
        queue.push(...batch.map((task) => [task]).reverse())
        continue
      }
      const entries = batch.map(({ job }, index) => [job.key, evaluations[index]] as const)
      keeper.add(entries, pool.evaluator.batch ? performance.now() - startedAt : Infinity)
      for (const [key, evaluation] of entries) results.set(key, evaluation)
    }
  }
  // One worker's error, a full disk say, must not leave the others' processes running.
  const workers = Array.from({ length: Math.min(pool.workers, jobs.length) }, (_, worker) => work(worker))
  await Promise.all(workers.map((working) => working.catch((error: unknown) => broken.abort(error))))
  keeper.flush()
  broken.signal.throwIfAborted()
  if ([...results.values()].includes(undefined)) return undefined

  for (const [individual, wanted] of needs) {
    const trials = wanted.map(({ key, seed = 0 }) => ({ ...results.get(key), seed }))
    if (project.noise) goals.scoreTrials(individual, trials)
    else goals.score(Object.assign(individual, { measures: trials[0].measures, failure: trials[0].failure }))
  }
  // That includes results from just before a pause or a crash, which were paid for and not yet counted.
  const paid = [...results].flatMap(([key, result]) =>
    result?.generation === candidates[0].generation && counted.size < counted.add(key).size ? [result] : [],
  )
  const fresh = [...needs].filter(([{ generation }, wanted]) =>
    wanted.some(({ key }) => results.get(key)?.generation === generation),
  )
  const failed = fresh.filter(([{ failure }]) => failure !== undefined).length
  return {
    evaluations: paid.reduce((total, { calls }) => total + calls, 0),
    cacheHits: asked - paid.length,
    failed,
    hasWorked: failed < fresh.length,
  }
}

/** Batches of even size, and as many for each worker, so that none stands idle. */
function inBatches(tasks: readonly Task[], most: number, workers: number): Task[][] {
  const count = Math.min(tasks.length, workers * Math.ceil(tasks.length / (workers * most)))
  const start = (batch: number): number => Math.floor((batch * tasks.length) / count)
  return Array.from({ length: count }, (_, batch) => tasks.slice(start(batch), start(batch + 1)))
}

/** A batch that gives nothing counts as no call, so the counts do not depend on how tasks fall into batches. */
async function evaluateBatch(
  batch: readonly Task[],
  worker: number,
  pool: PoolSettings,
  signal: AbortSignal,
): Promise<Evaluation[] | undefined> {
  if (batch.length === 1) {
    const evaluation = await evaluateWithRetries(batch[0], worker, pool, signal)
    return evaluation && [evaluation]
  }
  if (batch.length > (pool.evaluator.batch ?? 1)) return undefined
  const outcomes = await pool.evaluator.evaluateTogether?.(
    batch.map(({ job }) => job),
    worker,
    signal,
  )
  return outcomes?.map((outcome, index) => evaluationOf(batch[index], outcome, 1))
}

function evaluationOf({ job, individual }: Task, outcome: Outcome, calls: number): Evaluation {
  const picture = job.keepsPicture ? outcome.picture : undefined
  return { ...outcome, picture, generation: individual.generation, calls }
}

export async function evaluateWithRetries(
  { job, individual }: Task,
  worker: number,
  { evaluator, onFailedCall }: PoolSettings,
  signal: AbortSignal,
): Promise<Evaluation | undefined> {
  for (let calls = 1; ; calls++) {
    const outcome = await evaluator.evaluate(job, worker, signal)
    const hasFailed = outcome.failure !== undefined
    if (outcome.isWithdrawn || (hasFailed && signal.aborted)) return undefined
    const willRetry = hasFailed && !outcome.asksToStop && calls <= evaluator.retries
    if (hasFailed) onFailedCall(individual, outcome, willRetry)
    if (!willRetry) return evaluationOf({ job, individual }, outcome, calls)
  }
}
