// A worker's side of the queue.
import { Worker } from 'bullmq'
import type { Redis } from 'ioredis'
import type { Plan } from '#engine/plan.ts'
import type { Evaluator, Job } from '../definition.ts'
import type { RedisAddress } from './address.ts'
import { briefly, connect, describeFault } from './connection.ts'
import { jobOf } from './orders.ts'
import {
  BEAT_MILLISECONDS,
  describeOther,
  KEPT_MILLISECONDS,
  newToken,
  orderSchema,
  packOutcome,
  PREFIX,
  queueName,
  repliesKey,
  runCardSchema,
  runOf,
  WITHDRAWALS,
  type PackedReply,
  type RunCard,
} from './protocol.ts'
import { QueueKeys } from './queueKeys.ts'
import { Presence, readRoster } from './roster.ts'

const REPLY = `
  redis.call('XADD', KEYS[1], '*', 'reply', ARGV[1])
  redis.call('PEXPIRE', KEYS[1], ${KEPT_MILLISECONDS})`

export interface WorkerSettings {
  address: RedisAddress
  card: RunCard
  plan: Plan
  evaluator: Evaluator
  slots: number
  /** Throws if the project's files no longer fit the fingerprint. */
  requireUnchanged(): void
  onNews(message: string): void
}

interface Holding {
  aborter: AbortController
  /** Beats for which its run has not been on the roster. */
  orphanedFor: number
  /** The evaluator is done with it, and its run has been told. */
  done: Promise<void>
  /** The evaluator alone is done with it. */
  evaluated: Promise<unknown>
}

export class QueueWorker {
  evaluations = 0
  /** Resolves once it has left. Rejects if a fault of this computer made it leave. */
  readonly ended: Promise<void>
  private readonly settings: WorkerSettings
  private readonly id = newToken()
  private readonly redis: Redis
  private readonly presence: Presence
  private readonly keys: QueueKeys
  private readonly worker: Worker
  private readonly timer = setInterval(() => void this.beat(), BEAT_MILLISECONDS)
  private readonly holdings = new Map<string, Holding>()
  /** The latest to be freed is used first, so that few long-lived processes serve a light load. */
  private readonly freeSlots: number[]
  private readonly leaving = Promise.withResolvers<void>()
  private readonly hurrying = Promise.withResolvers<void>()
  private runs = new Map<string, RunCard>()
  private reading: Promise<void> | undefined
  private fault: unknown
  private isLeaving = false
  private isBeating = false
  private isCutOff = false

  constructor(settings: WorkerSettings) {
    const { address, card, slots } = settings
    this.settings = settings
    this.freeSlots = Array.from({ length: slots }, (_, index) => slots - 1 - index)
    this.redis = connect(address)
    this.redis.on('error', (error) => this.noteFault(error))
    this.presence = new Presence(address, this.redis, 'workers', this.id, [WITHDRAWALS])
    this.presence.listener.on('message', (_channel, name: string) => this.drop(name))
    this.keys = new QueueKeys(this.redis, card.fingerprint.whole)
    this.worker = new Worker(queueName(card.fingerprint.whole), (job) => this.take(job.data), {
      connection: this.redis,
      prefix: PREFIX,
      name: this.id,
      concurrency: slots,
      skipVersionCheck: true,
      // Each run sends its own lost jobs again, since only it remembers them when Redis restarts.
      skipStalledCheck: true,
      runRetryDelay: BEAT_MILLISECONDS,
      removeOnComplete: { count: 0 },
      removeOnFail: { count: 0 },
    })
    // Such as a lock that went with a restart. Outages are reported from our own connection.
    this.worker.on('error', () => {})
    this.ended = this.leaving.promise.then(() => this.depart())
    void this.beat()
  }

  get busy(): number {
    return this.holdings.size
  }

  /** Takes no more jobs, and leaves when those in hand are done. */
  finish(): void {
    this.isLeaving = true
    this.leaving.resolve()
  }

  /** Ends the jobs in hand, for other workers to do. */
  handBack(): void {
    this.finish()
    for (const { aborter } of this.holdings.values()) aborter.abort()
    this.hurrying.resolve()
  }

  private async depart(): Promise<void> {
    await this.worker.pause(true)
    void this.beat()
    const all = (part: 'done' | 'evaluated'): Promise<unknown> =>
      Promise.allSettled([...this.holdings.values()].map((holding) => holding[part]))
    await all('evaluated')
    // A result is worth waiting for Redis, but not for ever, nor if the user will not wait.
    const patience = setTimeout(this.hurrying.resolve, KEPT_MILLISECONDS)
    await Promise.race([all('done'), this.hurrying.promise.then(() => briefly(all('done')))])
    clearTimeout(patience)
    clearInterval(this.timer)
    await briefly(this.worker.close(this.redis.status !== 'ready'))
    await briefly(Promise.all([this.presence.leave(), this.keys.keep()]))
    this.redis.disconnect()
    if (this.fault) throw this.fault
  }

  private async take(data: unknown): Promise<void> {
    const { card, plan, onNews } = this.settings
    const order = orderSchema.safeParse(data).data
    if (!order) return onNews('Refused a job that is malformed.')
    const { ticket } = order
    // What a crashed run left is dropped. A run that was only cut off sends it again.
    if (!(await this.isPresent(runOf(ticket))) || this.holdings.has(ticket)) return
    if (this.isLeaving) return this.reply({ kind: 'returned', ticket, worker: this.id })
    const isOurs = order.fingerprint === card.fingerprint.whole
    const job = isOurs ? jobOf(plan, order) : undefined
    if (!job) {
      const reason = isOurs ? 'its genome does not fit the project.' : 'it is meant for a different project.'
      onNews(`Refused a job: ${reason}`)
      return this.reply({ kind: 'refused', ticket, worker: this.id, name: card.name, reason })
    }
    const aborter = new AbortController()
    const evaluated = this.evaluate(job, ticket, aborter.signal)
    const done = evaluated.then((reply) => reply && this.reply(reply))
    this.holdings.set(ticket, { aborter, orphanedFor: 0, evaluated, done })
    await done.finally(() => this.holdings.delete(ticket))
  }

  private async evaluate(job: Job, ticket: string, signal: AbortSignal): Promise<PackedReply | undefined> {
    const { evaluator, card, requireUnchanged } = this.settings
    const sender = { ticket, worker: this.id }
    const slot = this.freeSlots.pop() as number
    try {
      requireUnchanged()
      const outcome = await evaluator.evaluate(job, slot, signal)
      // The signal that makes this worker leave may have reached the evaluator too: that is no failure.
      if (!signal.aborted && !(this.isLeaving && outcome.failure !== undefined)) {
        this.evaluations++
        return { ...sender, kind: 'scored', name: card.name, outcome: packOutcome(outcome) }
      }
    } catch (error) {
      if (!signal.aborted) {
        this.fault ??= error
        this.finish()
      }
    } finally {
      this.freeSlots.push(slot)
    }
    return signal.reason === WITHDRAWALS ? undefined : { ...sender, kind: 'returned' }
  }

  private async reply(reply: PackedReply): Promise<void> {
    await this.redis.eval(REPLY, 1, repliesKey(runOf(reply.ticket)), JSON.stringify(reply))
  }

  /** Ends one job, or all of one run. */
  private drop(name: string): void {
    this.runs.delete(name)
    for (const [ticket, { aborter }] of this.holdings)
      if (ticket === name || runOf(ticket) === name) aborter.abort(WITHDRAWALS)
  }

  private async isPresent(run: string): Promise<boolean> {
    // The first reading may have been under way since before the run came.
    for (let readings = 0; readings < 2 && !this.runs.has(run); readings++) await this.readRuns()
    return this.runs.has(run)
  }

  private readRuns(): Promise<void> {
    const { card, onNews } = this.settings
    const read = async (): Promise<void> => {
      const runs = await readRoster(this.redis, 'runs', runCardSchema)
      for (const [id, run] of runs) {
        if (this.runs.has(id)) continue
        const isOurs = run.fingerprint.whole === card.fingerprint.whole
        onNews(isOurs ? `Serving ${run.name}.` : `Refusing jobs: ${describeOther(run, card.fingerprint)}`)
      }
      this.runs = runs
    }
    return (this.reading ??= read().finally(() => (this.reading = undefined)))
  }

  private async beat(): Promise<void> {
    if (this.isBeating) return
    this.isBeating = true
    const { card, slots, onNews } = this.settings
    try {
      const own = { ...card, slots, isLeaving: this.isLeaving, holds: [...this.holdings.keys()] }
      await Promise.all([this.presence.sign(own), this.readRuns(), this.keys.keep()])
      if (this.isCutOff) onNews('Redis is back.')
      this.isCutOff = false
      for (const [ticket, holding] of this.holdings) {
        holding.orphanedFor = this.runs.has(runOf(ticket)) ? 0 : holding.orphanedFor + 1
        if (holding.orphanedFor * BEAT_MILLISECONDS > KEPT_MILLISECONDS) this.drop(ticket)
      }
    } catch (error) {
      if (!this.isLeaving) this.noteFault(error)
    } finally {
      this.isBeating = false
    }
  }

  private noteFault(error: unknown): void {
    if (!this.isCutOff)
      this.settings.onNews(`Waiting for Redis. ${describeFault(this.settings.address, error)}`)
    this.isCutOff = true
  }
}
