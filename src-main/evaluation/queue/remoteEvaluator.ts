// A run's side of the queue. Its own list of unanswered jobs is the truth, so Redis may forget anything.
import { setTimeout as sleep } from 'node:timers/promises'
import { Queue } from 'bullmq'
import type { Redis } from 'ioredis'
import type { Plan } from '#engine/plan.ts'
import { genomeBytes } from '#engine/representations/definition.ts'
import { counted } from '#shared/numbers.ts'
import type { Evaluator, Job, Outcome } from '../definition.ts'
import { briefly, connect, describeFault } from './connection.ts'
import { FleetWatch, type JobCounts, type WatchSettings } from './fleetWatch.ts'
import { findLost, jobIdOf, type Pending } from './pendingJobs.ts'
import {
  BEAT_MILLISECONDS,
  newToken,
  PREFIX,
  queueName,
  readMessage,
  repliesKey,
  replySchema,
  WITHDRAWALS,
  workerCardSchema,
  type Order,
} from './protocol.ts'
import { QueueKeys } from './queueKeys.ts'
import { Presence, readRoster } from './roster.ts'

const PAUSE_LOOK_MILLISECONDS = 100
/** A worker takes all its jobs down with it. Those that have lost this many go one at a time, to find the culprit. */
const SUSPECT_LOSSES = 3
const FATAL_LOSSES = 5
const DEADLY: Outcome = {
  failure: `Its worker vanished ${FATAL_LOSSES} times while scoring it.`,
  output: '',
  errorOutput: '',
}
const WITHDRAWN: Outcome = { failure: 'Withdrawn.', isWithdrawn: true, output: '', errorOutput: '' }

export interface RemoteSettings extends WatchSettings {
  plan: Plan
  retries: number
  /** Once true, jobs that have not begun are withdrawn. */
  isDraining(): boolean
}

/** For a command whose failure the next beat finds out, and mends. */
const leaveToBeat = (): void => {}

export class RemoteEvaluator implements Evaluator {
  readonly retries: number
  private readonly settings: RemoteSettings
  private readonly token = newToken()
  private readonly redis: Redis
  private readonly reader: Redis
  private readonly presence: Presence
  private readonly queue: Queue<Order>
  private readonly keys: QueueKeys
  private readonly fleet: FleetWatch
  private readonly timers: NodeJS.Timeout[]
  private readonly pending = new Map<string, Pending>()
  /** Jobs that were just added, and do not expire yet. */
  private readonly fresh: string[] = []
  /** Genomes that are not sent again, whether as a retry or in a later generation. */
  private readonly deadly = new Set<string>()
  private tickets = 0
  private sentAgain = 0
  private hasMetNonsense = false
  private isBeating = false
  private isRecalling = false
  private isClosed = false

  /** Resolves once it knows the workers, or that it must wait for Redis. */
  static async open(settings: RemoteSettings): Promise<RemoteEvaluator> {
    const evaluator = new RemoteEvaluator(settings)
    await briefly(evaluator.beat())
    return evaluator
  }

  private constructor(settings: RemoteSettings) {
    const { address, card } = settings
    this.settings = settings
    this.retries = settings.retries
    this.redis = connect(address)
    this.reader = connect(address)
    this.presence = new Presence(address, this.redis, 'runs', this.token)
    this.keys = new QueueKeys(this.redis, card.fingerprint.whole)
    this.fleet = new FleetWatch(settings)
    this.queue = new Queue<Order>(queueName(card.fingerprint.whole), {
      connection: this.redis,
      prefix: PREFIX,
      skipVersionCheck: true,
      streams: { events: { maxLen: 1 } },
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    })
    this.queue.on('error', leaveToBeat)
    this.redis.on('error', (error) => this.noteFault(error))
    this.timers = [
      setInterval(() => void this.beat(), BEAT_MILLISECONDS),
      setInterval(() => void this.recall().catch(leaveToBeat), PAUSE_LOOK_MILLISECONDS),
    ]
    void this.listen()
  }

  /** At least one, so that a job is waiting when the first worker comes. Some to spare hide the round trip from a slot that falls free. */
  capacity(): number {
    return Math.max(1, Math.floor(1.25 * this.fleet.slots()))
  }

  evaluate({ genome, seed, id, generation }: Job, _worker: number, signal: AbortSignal): Promise<Outcome> {
    const { plan, card, isDraining } = this.settings
    if (signal.aborted || isDraining()) return Promise.resolve(WITHDRAWN)
    const ticket = `${this.token}-${++this.tickets}`
    const bytes = Buffer.from(genomeBytes(plan.representation, genome)).toString('base64')
    if (this.deadly.has(bytes)) return Promise.resolve(DEADLY)
    return new Promise((resolve, reject) => {
      const abort = (): void => {
        this.withdraw(entry)
        entry.settle(WITHDRAWN)
      }
      const entry: Pending = {
        order: { ticket, fingerprint: card.fingerprint.whole, genome: bytes, seed, id, generation },
        sendings: 0,
        losses: 0,
        settle: (result) => {
          this.pending.delete(ticket)
          signal.removeEventListener('abort', abort)
          if (result instanceof Error) reject(result)
          else resolve(result)
        },
      }
      signal.addEventListener('abort', abort)
      this.pending.set(ticket, entry)
      this.send(entry)
    })
  }

  /** The connections close a moment later, and keep the thread alive until then. */
  close(): void {
    const jobs = [...this.pending.values()].map(jobIdOf)
    for (const entry of this.pending.values()) entry.settle(WITHDRAWN)
    this.timers.forEach(clearInterval)
    this.fleet.close(this.counts())
    this.isClosed = true
    this.reader.disconnect()
    const tidying = Promise.all([
      this.keys.remove(jobs, 'any'),
      this.keys.keep(),
      this.presence.leave(),
      this.redis.publish(WITHDRAWALS, this.token),
      this.redis.del(repliesKey(this.token)),
    ])
    void briefly(tidying).then(() => {
      this.queue.close().catch(leaveToBeat)
      this.redis.disconnect()
    })
  }

  private send(entry: Pending): void {
    entry.sendings++
    entry.missingSince = entry.holder = undefined
    entry.isHeldBack = false
    const jobId = jobIdOf(entry)
    const keep = (): void => void this.keys.keep(this.fresh.splice(0)).catch(leaveToBeat)
    this.queue
      .add('evaluate', entry.order, { jobId })
      .then(async () => {
        // A withdrawal may have overtaken it.
        if (!this.pending.has(entry.order.ticket)) await this.keys.remove([jobId], 'waiting')
        else if (this.fresh.push(jobId) === 1) setImmediate(keep)
      })
      .catch((error: unknown) => this.noteFault(error))
  }

  private sendAgain(entry: Pending): void {
    this.keys.remove([jobIdOf(entry)], 'any').catch(leaveToBeat)
    if (this.settings.isDraining()) return entry.settle(WITHDRAWN)
    if (entry.losses >= FATAL_LOSSES) {
      this.deadly.add(entry.order.genome)
      return entry.settle(DEADLY)
    }
    this.sentAgain++
    if (entry.losses >= SUSPECT_LOSSES) entry.isHeldBack = true
    else this.send(entry)
  }

  private sendNextSuspect(): void {
    const suspects = [...this.pending.values()].filter(({ losses }) => losses >= SUSPECT_LOSSES)
    if (suspects.length > 0 && suspects.every(({ isHeldBack }) => isHeldBack)) this.send(suspects[0])
  }

  private withdraw(entry: Pending): void {
    this.keys.remove([jobIdOf(entry)], 'any').catch(leaveToBeat)
    this.redis.publish(WITHDRAWALS, entry.order.ticket).catch(leaveToBeat)
  }

  /** For a pause. Without Redis no result can come, so then it waits for nothing. */
  private async recall(): Promise<void> {
    if (!this.settings.isDraining() || this.pending.size === 0) return
    if (this.fleet.fault) return this.pending.forEach((entry) => entry.settle(WITHDRAWN))
    for (const entry of this.pending.values()) if (entry.isHeldBack) entry.settle(WITHDRAWN)
    if (this.isRecalling) return
    this.isRecalling = true
    try {
      const entries = new Map([...this.pending.values()].map((entry) => [jobIdOf(entry), entry]))
      for (const job of await this.keys.remove([...entries.keys()], 'waiting'))
        entries.get(job)?.settle(WITHDRAWN)
    } finally {
      this.isRecalling = false
    }
  }

  /** A reply is deleted only once it has arrived, so a broken connection loses none. */
  private async listen(): Promise<void> {
    const key = repliesKey(this.token)
    while (!this.isClosed) {
      try {
        const entries = (await this.reader.xread('COUNT', 500, 'BLOCK', 5000, 'STREAMS', key, '0'))?.[0][1]
        if (!entries) continue
        this.reader.xdel(key, ...entries.map(([id]) => id)).catch(leaveToBeat)
        for (const [, [, text]] of entries) this.receive(text)
      } catch {
        await sleep(BEAT_MILLISECONDS, undefined, { ref: false })
      }
    }
  }

  private receive(text: string): void {
    const reply = readMessage(replySchema, text)
    const measures = reply?.kind === 'scored' ? reply.outcome.measures : undefined
    if (
      !reply ||
      (measures && !this.settings.plan.goals.measures.every((name) => Object.hasOwn(measures, name)))
    ) {
      if (!this.hasMetNonsense)
        this.fleet.tell('warning', 'A malformed reply came from Redis, and was ignored.')
      this.hasMetNonsense = true
      return
    }
    const entry = this.pending.get(reply.ticket)
    if (!entry) return
    if (reply.kind === 'returned') return this.sendAgain(entry)
    if (entry.sendings > 1) this.withdraw(entry)
    if (reply.kind === 'refused')
      return entry.settle(new Error(`Worker ${reply.name} refused a job: ${reply.reason}`))
    this.fleet.tally.count(reply.worker, reply.name)
    // A short run could end before the next beat, and show a worker that has just joined as gone.
    if (!this.fleet.roster.has(reply.worker)) void this.beat()
    entry.settle(reply.outcome)
  }

  private async beat(): Promise<void> {
    if (this.isBeating) return
    this.isBeating = true
    try {
      await this.presence.sign(this.settings.card)
      const entries = [...this.pending.values()].filter(({ isHeldBack }) => !isHeldBack)
      const [places, roster] = await Promise.all([
        this.keys.keep(entries.map(jobIdOf)),
        readRoster(this.redis, 'workers', workerCardSchema),
        this.keys.sweep(),
      ])
      this.fleet.roster = roster
      this.fleet.fault = undefined
      this.resend(findLost(entries, places, roster).filter(({ order }) => this.pending.has(order.ticket)))
      this.sendNextSuspect()
      this.fleet.report(this.counts())
    } catch (error) {
      this.noteFault(error)
    } finally {
      this.isBeating = false
    }
  }

  private resend(lost: readonly Pending[]): void {
    if (lost.length > 0 && !this.settings.isDraining())
      this.fleet.tell('warning', `Sending ${counted(lost.length, 'job')} again that a worker or Redis lost.`)
    for (const entry of lost) {
      if (entry.holder && !this.fleet.roster.has(entry.holder)) entry.losses++
      this.sendAgain(entry)
    }
  }

  private noteFault(error: unknown): void {
    const isNews = !this.fleet.fault
    this.fleet.fault = describeFault(this.settings.address, error)
    this.fleet.roster = new Map()
    // What goes missing now is no fault of the design's.
    for (const entry of this.pending.values()) entry.missingSince = entry.holder = undefined
    if (isNews || this.fleet.fault.includes('password')) this.fleet.report(this.counts())
  }

  private counts(): JobCounts {
    return { unanswered: this.pending.size, sentAgain: this.sentAgain }
  }
}
