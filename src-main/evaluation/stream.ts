// Scoring with no generations to wait for: each worker gets a new child as soon as it is free.
import { setMaxListeners } from 'node:events'
import type { Cost, Evolution } from '#engine/evolution.ts'
import type { Individual } from '#engine/individual.ts'
import {
  evaluateWithRetries,
  isStanding,
  jobsFor,
  type Evaluation,
  type Interruption,
  type PoolSettings,
} from './scorer.ts'

/** Children that the rules or the cache settle use no worker. Once there are this many for each, they are told. */
const MOST_SETTLED = 20
/** Other machines may have joined meanwhile. */
const LOOK_AGAIN_MILLISECONDS = 500

interface Arrival {
  individual: Individual
  isSettled: boolean
  key?: string
  evaluation?: Evaluation
  /** They are logged once it has its id. */
  failedCalls: Parameters<PoolSettings['onFailedCall']>[]
}

export class Stream {
  private readonly evolution: Evolution
  private readonly pool: PoolSettings
  private readonly interruption: Interruption
  private readonly closing = new AbortController()
  private readonly signal: AbortSignal
  /** By text. */
  private readonly running = new Map<string, Promise<void>>()
  private readonly idleWorkers: number[] = []
  private arrivals: Arrival[] = []
  private fault: { error: unknown } | undefined
  private wake = (): void => {}

  constructor(evolution: Evolution, pool: PoolSettings, interruption: Interruption) {
    this.evolution = evolution
    this.pool = pool
    this.interruption = interruption
    this.signal = AbortSignal.any([interruption.signal, this.closing.signal])
    setMaxListeners(0, this.signal)
  }

  get isBusy(): boolean {
    return this.running.size + this.arrivals.length > 0
  }

  /**
   * The next generation, which is whatever has arrived; nothing if interrupted with none under way.
   * No more than `most` are under way at once, so that the end of a budget wastes none.
   */
  async next(most: number): Promise<{ candidates: Individual[]; cost: Cost } | undefined> {
    const hasResult = (): boolean => this.arrivals.some(({ isSettled }) => !isSettled)
    // A result is told before its worker gets a new child, which can then descend from it.
    while (!hasResult()) {
      if (!this.interruption.isDraining) this.fill(most)
      if (this.running.size === 0) break
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, LOOK_AGAIN_MILLISECONDS)
        this.wake = () => (clearTimeout(timer), resolve())
      })
      if (this.fault) throw this.fault.error
    }
    return this.interruption.isDraining && !this.isBusy ? undefined : this.collect()
  }

  /** Ends the evaluations under way. */
  async close(): Promise<void> {
    this.closing.abort()
    await Promise.all(this.running.values())
  }

  private fill(most: number): void {
    const { evolution, pool, running } = this
    const { goals } = evolution.plan
    const wanted = Math.min(most, Math.max(1, pool.evaluator.capacity?.() ?? pool.workers))
    for (
      let tries = MOST_SETTLED * wanted - this.arrivals.length;
      running.size < wanted && tries > 0;
      tries--
    ) {
      const [individual] = evolution.propose()
      if (!individual) return
      individual.generation = evolution.progress.generation + 1
      const arrival: Arrival = { individual, isSettled: true, failedCalls: [] }
      if (goals.screen(individual)) {
        const [job] = jobsFor(evolution, individual)
        if (running.has(job.key)) continue
        const known = pool.cache.find(job.key, individual.generation)
        if (!isStanding(known, individual)) {
          running.set(job.key, this.evaluate({ ...job, id: undefined }, arrival))
          continue
        }
        arrival.evaluation = known
      }
      this.arrivals.push(arrival)
    }
  }

  private async evaluate(job: ReturnType<typeof jobsFor>[number], arrival: Arrival): Promise<void> {
    const worker = this.idleWorkers.pop() ?? this.running.size
    const pool: PoolSettings = { ...this.pool, onFailedCall: (...call) => arrival.failedCalls.push(call) }
    try {
      const evaluation = await evaluateWithRetries(
        { job, individual: arrival.individual },
        worker,
        pool,
        this.signal,
      )
      if (evaluation) this.arrivals.push({ ...arrival, evaluation, key: job.key, isSettled: false })
    } catch (error) {
      this.fault = { error }
    }
    this.running.delete(job.key)
    this.idleWorkers.push(worker)
    this.wake()
  }

  private collect(): { candidates: Individual[]; cost: Cost } {
    const { evolution, pool } = this
    const arrivals = this.arrivals.splice(0)
    const candidates = evolution.enrol(arrivals.map(({ individual }) => individual))
    const cost = { evaluations: 0, cacheHits: 0, failed: 0, hasWorked: false }
    const entries: [string, Evaluation][] = []
    for (const { individual, evaluation, key, failedCalls } of arrivals) {
      if (!evaluation) continue
      evolution.plan.goals.score(
        Object.assign(individual, { measures: evaluation.measures, failure: evaluation.failure }),
      )
      for (const call of failedCalls) pool.onFailedCall(...call)
      if (key === undefined) {
        cost.cacheHits++
        continue
      }
      entries.push([key, { ...evaluation, generation: individual.generation }])
      cost.evaluations += evaluation.calls
      if (individual.failure === undefined) cost.hasWorked = true
      else cost.failed++
    }
    if (entries.length > 0) pool.cache.keep(entries)
    return { candidates, cost }
  }
}
