import { randomUUID } from 'node:crypto'
import { availableParallelism } from 'node:os'
import { InputError, messageOf } from '#shared/problems.ts'
import type { Database } from '#store/database.ts'
import {
  claimAbandoned,
  claimExperiment,
  hasFailed,
  isWaitingFor,
  leaveQueue,
  markPaused,
  releaseClaims,
  renewClaims,
  waitingRuns,
  type WaitingRun,
} from '#store/tables/experiments.ts'
import { StorageError } from '#store/faults.ts'
import { ConsentNeeded, consentRequestOf } from '../projects/consent.ts'
import { leaseRun } from '../running/launch.ts'
import { pacerFor } from '../pacer.ts'
import type { LoadedProject } from '../projects/loadedProject.ts'
import type { Wish } from '../running/runControl.ts'
import type { RunManager } from '../running/runManager.ts'
import { SavedRun } from '../savedRuns/savedRun.ts'
import { nextProject, vetExperiment } from './vetting.ts'

/** How soon it sees what other processes do. The end of one of its own runs it sees at once. */
const LOOK_MILLISECONDS = 250

export interface QueueOptions {
  /** A window's queue takes up what an earlier window left. */
  isWindow: boolean
  /** Hears of a fault of the database's, or one that could not be saved with an experiment. */
  onFault(error: unknown): void
  /** Hears when it has no experiment and no run. */
  onIdle?(): void
}

interface Slot {
  experiment: number
  workers: number
  /** The queue itself has asked the run to pause, so it keeps its place. */
  isRecalled: boolean
}

interface Line {
  experiment: number
  limit: number
  /** The first few runs that could start now. */
  ready: WaitingRun[]
}

/**
 * Starts the waiting runs of this process's experiments as cores come free. What is to be done lives in
 * the database alone, so going on after a restart is no different from going on after a run.
 */
export class ExperimentQueue {
  private readonly database: Database
  private readonly manager: RunManager
  private readonly options: QueueOptions
  private readonly token = randomUUID()
  private readonly timer = setInterval(() => this.advance(), LOOK_MILLISECONDS)
  /** By run. */
  private readonly slots = new Map<number, Slot>()
  /** By experiment: the variants that have been checked since it was taken up, and when it last began a run. */
  private readonly served = new Map<number, { checked: Set<number>; at: number }>()
  /** Experiments that it took up by itself, and may not start until they have been vetted. */
  private readonly unvetted = new Set<number>()
  private readonly closing = new AbortController()

  constructor(database: Database, manager: RunManager, options: QueueOptions) {
    this.database = database
    this.manager = manager
    this.options = options
  }

  /** Makes the experiment this process's. Its runs start afterwards, so this may be part of a transaction. */
  take(experiment: number, workers?: number): void {
    if (this.closing.signal.aborted) throw new InputError('Cultivar is shutting down.')
    claimExperiment(this.database, experiment, {
      token: this.token,
      isAutomatic: this.options.isWindow,
      workers,
    })
    this.served.delete(experiment)
    queueMicrotask(() => this.advance())
  }

  /** Throws if its runs would go to a Redis that cannot be used. */
  async requireRedis(subject: LoadedProject | number): Promise<void> {
    const loaded = typeof subject === 'number' ? nextProject(this.database, subject) : subject
    if (loaded) await this.manager.requireRedis(loaded)
  }

  /** Pauses the runs that this process has of one experiment, or of all. Resolves once they are saved. */
  async recall(wish: Wish, experiment?: number): Promise<void> {
    const slots = [...this.slots].filter(([, slot]) => slot.experiment === (experiment ?? slot.experiment))
    for (const [, slot] of slots) slot.isRecalled = true
    await Promise.all(slots.map(([run]) => this.manager.request(run, wish)))
  }

  async close(): Promise<void> {
    this.closing.abort()
    clearInterval(this.timer)
    await this.recall('suspend')
    this.guarded(() => releaseClaims(this.database, this.token))
  }

  private guarded(work: () => void): void {
    try {
      work()
    } catch (error) {
      this.options.onFault(error)
    }
  }

  private advance(): void {
    if (!this.closing.signal.aborted) this.guarded(() => this.fill(this.lines()))
  }

  private async vet(experiment: number): Promise<void> {
    const { signal } = this.closing
    this.unvetted.add(experiment)
    try {
      await vetExperiment(this.database, experiment, pacerFor(signal))
    } catch (error) {
      if (signal.aborted) return
      markPaused(this.database, experiment, reasonOf(error))
    }
    this.unvetted.delete(experiment)
    this.advance()
  }

  /** This process's experiments that have work left. It lets go of the others. */
  private lines(): Line[] {
    const { database, token, slots, served } = this
    for (const experiment of this.options.isWindow ? claimAbandoned(database, token) : [])
      this.vet(experiment).catch(this.options.onFault)
    const lines = renewClaims(database, token).flatMap(({ experiment, workers }) => {
      const limit = workers ?? availableParallelism()
      const waiting = waitingRuns(database, experiment, slots.size + limit)
      if (waiting.length === 0) markPaused(database, experiment)
      const ready = waiting.filter(({ run, status }) => status !== 'running' && !slots.has(run))
      return waiting.length > 0 ? [{ experiment, limit, ready }] : []
    })
    const isKept = (experiment: number): boolean => lines.some((line) => line.experiment === experiment)
    for (const experiment of served.keys()) if (!isKept(experiment)) served.delete(experiment)
    for (const { experiment, isRecalled } of slots.values())
      if (!isKept(experiment) && !isRecalled) this.recall('pause', experiment).catch(this.options.onFault)
    if (lines.length === 0 && slots.size === 0) this.options.onIdle?.()
    return lines
  }

  /** Together the experiments get as many workers as the greediest asks for, and take turns at them. */
  private fill(lines: Line[]): void {
    const capacity = Math.max(...lines.map(({ limit }) => limit))
    const used = (experiment?: number): number =>
      [...this.slots.values()]
        .filter((slot) => slot.experiment === (experiment ?? slot.experiment))
        .reduce((total, { workers }) => total + workers, 0)
    const room = ({ experiment, limit }: Line): number =>
      Math.min(capacity - used(), limit - used(experiment))
    const servedAt = ({ experiment }: Line): number => this.served.get(experiment)?.at ?? 0
    for (;;) {
      const open = lines.filter(
        (line) => line.ready.length > 0 && room(line) > 0 && !this.unvetted.has(line.experiment),
      )
      const [line] = open.sort((a, b) => used(a.experiment) - used(b.experiment) || servedAt(a) - servedAt(b))
      if (!line) return
      const rivals = open.reduce((count, { ready }) => count + ready.length, 0)
      const share = Math.min(room(line), Math.ceil((capacity - used()) / rivals))
      try {
        this.start(line.experiment, line.ready.shift() as WaitingRun, share)
      } catch (error) {
        // Whatever keeps one run from starting would fail all the others in turn.
        markPaused(this.database, line.experiment, reasonOf(error))
        line.ready = []
      }
    }
  }

  private start(experiment: number, { run, position }: WaitingRun, share: number): void {
    const { database, token } = this
    if (!isWaitingFor(database, token, experiment, run)) return
    const saved = new SavedRun(database, run)
    const { loaded } = saved
    const checked = this.served.get(experiment)?.checked ?? new Set()
    if (!checked.has(position)) loaded.requireRunnable()
    this.served.set(experiment, { checked: checked.add(position), at: performance.now() })
    const isRemote = loaded.evaluator !== undefined && this.manager.redis() !== undefined
    const fingerprint = consentRequestOf(loaded)?.fingerprint
    // Asked again under the lock: another process may have started the run, or paused the experiment.
    const lease = database.write(
      () =>
        isWaitingFor(database, token, experiment, run) && leaseRun(database, saved.details(), fingerprint),
    )
    if (!lease) return

    const slot = { experiment, workers: loaded.evaluator && !isRemote ? share : 1, isRecalled: false }
    const ended = this.manager.launch({ lease, workers: slot.workers })
    this.slots.set(run, slot)
    void ended.then((fault) => {
      this.slots.delete(run)
      if (fault instanceof StorageError && fault.isPassing) this.halt(experiment, fault)
      else if (!slot.isRecalled) this.guarded(() => this.dismiss(experiment, run))
      this.advance()
    })
  }

  /** The next run would meet the same disk. This one keeps its place. */
  private halt(experiment: number, fault: StorageError): void {
    this.guarded(() => markPaused(this.database, experiment, fault.message))
    this.database.note(fault)
    this.options.onFault(fault)
  }

  /** The run is done, or else someone paused it on purpose. */
  private dismiss(experiment: number, run: number): void {
    leaveQueue(this.database, run)
    // If its program has gone, checking afresh saves the rest of the queue from failing too.
    if (hasFailed(this.database, run)) this.served.get(experiment)?.checked.clear()
  }
}

function reasonOf(error: unknown): string {
  return error instanceof ConsentNeeded
    ? "The evaluator's command or files are not those that you agreed to. Resume to look at them and agree."
    : messageOf(error)
}
