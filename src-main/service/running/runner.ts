import { availableParallelism } from 'node:os'
import { setImmediate as breathe } from 'node:timers/promises'
import { Evolution, type Cost } from '#engine/evolution.ts'
import type { Individual } from '#engine/individual.ts'
import { budgetLeft, stopReason } from '#engine/stopping.ts'
import type { Evaluator } from '#evaluation/definition.ts'
import { scoreGeneration } from '#evaluation/generation.ts'
import type { RedisAddress } from '#evaluation/queue/address.ts'
import { scoreByFormulas, type PoolSettings } from '#evaluation/scorer.ts'
import { Stream } from '#evaluation/stream.ts'
import type { StopReason } from '#shared/subjects/runs.ts'
import type { Database } from '#store/database.ts'
import { findEvaluation, isAskedToStop, keepEvaluations } from '#store/tables/evaluations.ts'
import { StorageError } from '#store/faults.ts'
import { HistoryWriter } from '#store/history/historyWriter.ts'
import { RENEWAL_MILLISECONDS, renewLease, type Ending, type Lease } from '#store/lease.ts'
import { appendLog, type NewLogEntry } from '#store/tables/log.ts'
import { getNewcomers } from '#store/tables/notes.ts'
import { getCheckpoint, getGivenGenomes } from '#store/tables/runs.ts'
import { endingAfter, recordEnding } from './endings.ts'
import { Flusher } from './flusher.ts'
import { MOST_QUEUED, openRemote } from '../distribution/remote.ts'
import { verdictFor } from './galleries.ts'
import { pacerFor } from '../pacer.ts'
import { RunHooks } from '../plugins/hooks.ts'
import type { RunControl } from './runControl.ts'
import { SavedRun } from '../savedRuns/savedRun.ts'

const COMMIT_SECONDS = 0.25
/** A run of formulas never waits for anything, so it must make time to hear a pause. */
const BREATH_SECONDS = 0.03
/** Formulas can fail a million times a second. Every failure is recorded, but only the first are logged. */
const LOGGED_FORMULA_FAILURES = 20

export interface Advance {
  lease: Lease
  workers?: number
  /** Evaluations go to the workers there, and `workers` has no effect. */
  redis?: RedisAddress
  /** Pause after this many generations. */
  steps?: number
  /** Generations a second, at most. */
  pace?: number
}

/**
 * Advances a leased run until it ends or is asked to, and records how it ended. A `caller` stands in for its evaluator.
 * Rejects if the database failed it, or its lease was lost.
 */
export async function advanceRun(
  database: Database,
  advance: Advance,
  control: RunControl,
  caller?: Evaluator,
): Promise<void> {
  let ending: Ending
  try {
    ending = await new Runner(database, advance, control).run(caller)
  } catch (error) {
    ending = endingAfter(error)
    if (error instanceof StorageError) {
      database.writeIfPossible(() => recordEnding(database, advance.lease, ending))
      throw error
    }
  }
  recordEnding(database, advance.lease, ending)
}

class Runner {
  private readonly database: Database
  private readonly advance: Advance
  private readonly control: RunControl
  private readonly saved: SavedRun
  private readonly evolution: Evolution
  private readonly flusher: Flusher
  private readonly hooks: RunHooks | undefined
  private loggedFailures = 0
  private steps: number | undefined
  /** What the lease's timer met. */
  private fault: unknown

  constructor(database: Database, advance: Advance, control: RunControl) {
    this.database = database
    this.advance = advance
    this.control = control
    this.flusher = new Flusher(database.file)
    control.pace ??= advance.pace
    this.saved = new SavedRun(database, advance.lease.run)
    const { plan, history } = this.saved
    const { seed, stop } = this.saved.details()
    const checkpoint = getCheckpoint(database, advance.lease.run)
    this.evolution = new Evolution(
      { ...plan, stop },
      seed,
      checkpoint
        ? { checkpoint, find: (id) => history.individual(id) }
        : {
            given: getGivenGenomes(database, advance.lease.run).map((bytes) =>
              plan.representation.decode(bytes),
            ),
          },
    )
    const { plugins, folder } = this.saved.loaded
    const log = (message: string): void =>
      this.log({ generation: Math.max(0, this.evolution.progress.generation), level: 'info', message })
    if (plugins?.added?.hooks.length)
      this.hooks = new RunHooks(plugins.added.hooks, this.evolution, { number: this.saved.run, folder, log })
  }

  async run(caller?: Evaluator): Promise<Ending> {
    const { evolution } = this
    const next = evolution.progress.generation + 1
    if (evolution.plan.isByEye) {
      const verdict = verdictFor(this.database, this.saved, next)
      if (verdict) evolution.heed(verdict)
      // Each gallery but the first waits for a person.
      this.steps = Number(next === 0 || verdict !== undefined)
    } else {
      for (const { genome, parent, operator } of getNewcomers(this.database, this.saved.run, next))
        evolution.welcome(evolution.plan.representation.decode(genome), parent, operator)
    }
    const pool = await this.openPool(caller)
    const stream = pool && new Stream(evolution, pool, this.control)
    const renewal = setInterval(() => this.renew(), RENEWAL_MILLISECONDS)
    // A caller that walks away must be able to exit.
    if (caller) renewal.unref()
    try {
      return await this.loop(pool, stream)
    } finally {
      await stream?.close()
      await this.flusher.close()
      clearInterval(renewal)
      pool?.evaluator.close()
    }
  }

  private async loop(pool: PoolSettings | undefined, stream: Stream | undefined): Promise<Ending> {
    const { evolution, control, hooks } = this
    const { plan } = evolution
    const { stop, digest, seconds: earlierSeconds } = this.saved.details()
    const writer = new HistoryWriter(this.database, this.advance.lease, plan, digest)
    let startedAt = performance.now()
    const clock = (): number => earlierSeconds + (performance.now() - startedAt) / 1000
    let [now, committedAt, breathedAt] = [earlierSeconds, earlierSeconds, earlierSeconds]
    let stepsLeft = this.steps ?? this.advance.steps ?? Infinity
    const reasonNow = (): StopReason | undefined =>
      stopReason(
        evolution,
        stop,
        now,
        pool && isAskedToStop(this.database, this.saved.run, evolution.progress.generation),
      )
    // A generation can only be given up if all before it are committed, since asking for it moves the search on.
    const interruption = {
      signal: control.signal,
      get isDraining() {
        return control.isDraining && writer.isEmpty
      },
    }
    const means = { pool, interruption, pacer: pacerFor() }
    const isPlain = !pool && !plan.judge && !plan.search.localSearch.probe
    let reason = reasonNow()
    // Resuming a run that gave up means "try again": the user may have mended the cause.
    if (reason === 'failures' || reason === 'exhausted') {
      evolution.forgive()
      reason = reasonNow()
    }

    hooks?.started()
    for (; !reason && (!control.isDraining || stream?.isBusy) && stepsLeft > 0; stepsLeft--) {
      let candidates: Individual[] = []
      let cost: Cost | undefined
      if (stream && evolution.mayStream) {
        const arrived = await stream.next(Math.min(stepsLeft, budgetLeft(stop, evolution.progress)))
        if (arrived) ({ candidates, cost } = arrived)
        hooks?.bred(candidates)
      } else {
        candidates = evolution.ask()
        hooks?.bred(candidates)
        cost = isPlain
          ? scoreByFormulas(evolution, candidates)
          : await scoreGeneration(evolution, candidates, means)
      }
      if (!cost) break
      hooks?.scored(candidates)
      const generationStart = now
      now = clock()
      writer.add(this.tell(candidates, cost), now)
      reason = reasonNow()
      if (hooks?.completed()) reason ??= 'plugin'
      // With an evaluator every generation is committed, so that an interrupted one loses nothing before it.
      if (
        pool ||
        control.pace ||
        writer.isFull ||
        now - committedAt + (now - generationStart) >= COMMIT_SECONDS
      ) {
        this.flusher.note(writer.commit(evolution, clock))
        committedAt = now
      }
      if (control.pace && !reason && stepsLeft > 1) {
        const restedAt = performance.now()
        await control.dawdle(now - generationStart)
        // Being watched is no part of a run's time.
        startedAt += performance.now() - restedAt
      } else if (now - breathedAt >= BREATH_SECONDS) {
        await breathe()
        breathedAt = now
      }
    }
    writer.commit(evolution, clock)
    hooks?.stopped(reason ?? 'user')
    if (!reason && this.fault) throw this.fault
    if (!reason) return { status: control.status, reason: 'user' }
    return reason === 'failures'
      ? { status: 'failed', reason, error: this.describeFailure() }
      : { status: 'finished', reason }
  }

  private tell(candidates: Individual[], cost: Cost): ReturnType<Evolution['tell']> {
    const failuresBefore = this.evolution.progress.failures
    const completed = this.evolution.tell(candidates, cost)
    const { failures } = completed.progress
    const failed = failures > failuresBefore ? candidates.filter(({ failure }) => failure !== undefined) : []
    for (const { id, generation, failure, measures } of failed) {
      const isFromFormula = !this.saved.loaded.evaluator || measures !== undefined
      if (!isFromFormula || this.loggedFailures++ >= LOGGED_FORMULA_FAILURES) continue
      this.log({ generation, level: 'error', message: failure as string, individual: id })
    }
    return completed
  }

  private describeFailure(): string | undefined {
    const { firstFailure } = this.evolution.progress
    if (firstFailure === undefined) return undefined
    const { id, failure, errorOutput } = this.saved.record(this.saved.history.individual(firstFailure))
    return `Individual ${id}: ${failure}\n${errorOutput}`.trim()
  }

  private async openPool(caller?: Evaluator): Promise<PoolSettings | undefined> {
    const { database } = this
    const { lease, workers = availableParallelism() } = this.advance
    const remote = await openRemote(database, this.saved, this.advance.redis, this.control)
    const evaluator = caller ?? remote ?? this.saved.loaded.createEvaluator(database.file)
    if (!evaluator) return undefined
    return {
      workers: remote ? MOST_QUEUED : workers,
      evaluator,
      cache: {
        find: (text, generation) =>
          findEvaluation(database, lease.run, text, generation, this.evolution.progress.forgivenAt),
        together: (finds) => database.read(finds),
        keep: (entries) => keepEvaluations(database, lease, entries),
      },
      onFailedCall: ({ id, generation }, { failure, errorOutput }, willRetry) =>
        this.log({
          generation,
          level: willRetry ? 'warning' : 'error',
          message: `${failure}${willRetry ? ' Trying again.' : ''}`,
          details: errorOutput,
          individual: id,
        }),
    }
  }

  private log(entry: NewLogEntry): void {
    const { database, advance } = this
    database.write(() => {
      renewLease(database, advance.lease)
      appendLog(database, advance.lease.run, entry)
    })
  }

  private renew(): void {
    try {
      renewLease(this.database, this.advance.lease)
    } catch (error) {
      this.fault ??= error
      this.control.request('suspend')
    }
  }
}
