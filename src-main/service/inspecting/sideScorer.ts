import { availableParallelism } from 'node:os'
import { Individual } from '#engine/individual.ts'
import { isStanding, jobsFor, type Evaluation, type EvaluationCache } from '#evaluation/scorer.ts'
import { scoreIndividuals } from '#evaluation/generation.ts'
import { noScores } from '#shared/subjects/byEye.ts'
import type { WrittenPicture } from '#shared/subjects/pictures.ts'
import { InputError } from '#shared/problems.ts'
import type { Database } from '#store/database.ts'
import { findEvaluation } from '#store/tables/evaluations.ts'
import { pacerFor } from '../pacer.ts'
import type { SavedRun } from '../savedRuns/savedRun.ts'
import { pictureKeyOf } from './writtenPictures.ts'

/** Enough to keep the workers busy, and few enough that long programs fit in memory. */
const BATCH_FOR_EACH_WORKER = 16

/** Scores variants of one individual. It reads the run's cache, and writes nothing. */
export class SideScorer {
  private readonly saved: SavedRun
  private readonly databaseFile: string
  private readonly original: Individual
  /** Beyond any that the run has begun, so that every score it has is found and no failure stands. */
  private readonly generation: number
  private readonly cache: EvaluationCache
  private readonly fresh = new Map<string, Evaluation & { failures: number }>()

  constructor(database: Database, saved: SavedRun, original: Individual) {
    if (saved.plan.isByEye)
      throw new InputError(noScores(`Run ${saved.run}`, 'a change to a design cannot be scored'))
    const generation = saved.details().generations + 2
    this.saved = saved
    this.databaseFile = database.file
    this.original = original
    this.generation = generation
    this.cache = {
      find: (key) =>
        this.fresh.get(key) ?? findEvaluation(database, saved.run, key, generation - 1, Infinity),
      keep: (entries) =>
        entries.forEach(([key, evaluation]) => this.fresh.set(key, { ...evaluation, failures: 0 })),
    }
  }

  /** The evaluations that `score` would take, retries aside. */
  async cost(items: Iterable<{ genome: unknown }>, signal: AbortSignal): Promise<number> {
    const { plan, loaded } = this.saved
    const pacer = pacerFor(signal)
    const texts = new Set<string>()
    let trials = 0
    for (const { genome } of items) {
      const variant = this.variantOf(genome)
      if (!loaded.evaluator) trials += plan.project.noise?.trials ?? 1
      else if (plan.goals.screen(variant))
        for (const { key } of jobsFor(this.saved, variant))
          if (!isStanding(this.cache.find(key, this.generation), variant)) texts.add(key)
      if (pacer.isDue(Infinity)) await pacer.rest()
    }
    return trials + texts.size
  }

  /** Only what `describe` makes of each scored variant is kept. */
  async score<Item extends { genome: unknown }, Result>(
    items: Iterable<Item>,
    signal: AbortSignal,
    describe: (item: Item, variant: Individual) => Result,
    workers = availableParallelism(),
  ): Promise<Result[]> {
    const evaluator = this.saved.loaded.createEvaluator(this.databaseFile)
    const pool = evaluator && { evaluator, cache: this.cache, workers, onFailedCall: () => {} }
    const pacer = pacerFor(signal)
    const scored = async (batch: Item[]): Promise<Result[]> => {
      const variants = batch.map(({ genome }) => this.variantOf(genome))
      if (
        !(await scoreIndividuals(this.saved, variants, {
          pool,
          interruption: { isDraining: false, signal },
          pacer,
        }))
      )
        throw new InputError('Cancelled.')
      return batch.map((item, index) => describe(item, variants[index]))
    }
    try {
      const waiting: Item[] = []
      const results: Result[] = []
      for (const item of items) {
        if (waiting.push(item) >= (pool ? workers * BATCH_FOR_EACH_WORKER : 1))
          results.push(...(await scored(waiting.splice(0))))
        if (pacer.isDue(Infinity)) await pacer.rest()
      }
      return results.concat(await scored(waiting))
    } finally {
      evaluator?.close()
    }
  }

  /** What the evaluator drew for a variant. Nothing if it was not called, as for a design that the run has seen. */
  drawnFor(variant: Individual): WrittenPicture | undefined {
    const evaluation = this.fresh.get(pictureKeyOf(this.saved, variant))
    return evaluation && (evaluation.picture ?? { kind: 'missing', reason: 'The evaluator gave no picture.' })
  }

  /** It takes the original's id, and so its noisy trials: a difference is then the change's, not luck's. */
  private variantOf(genome: unknown): Individual {
    const { id } = this.original
    return Object.assign(new Individual(genome, 'edit', [id]), { id, generation: this.generation })
  }
}
