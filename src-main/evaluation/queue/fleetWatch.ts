import type { Fleet } from '#shared/subjects/fleet.ts'
import { counted } from '#shared/numbers.ts'
import type { RedisAddress } from './address.ts'
import { describeOther, type RunCard, type WorkerCard } from './protocol.ts'
import { Tally } from './tally.ts'

export interface WatchSettings {
  address: RedisAddress
  card: RunCard
  onFleet(fleet: Fleet): void
  onNews(level: 'info' | 'warning', message: string): void
}

export type JobCounts = Pick<Fleet, 'unanswered' | 'sentAgain'>

/** What a run knows of Redis and its workers, and what it tells the user of them. */
export class FleetWatch {
  readonly tally: Tally
  roster = new Map<string, WorkerCard>()
  /** Why Redis cannot be reached. */
  fault: string | undefined
  private readonly settings: WatchSettings
  private obstacle: string | null = null
  private isClosed = false

  constructor(settings: WatchSettings) {
    this.settings = settings
    this.tally = new Tally(settings.card.fingerprint)
  }

  slots(): number {
    const { whole } = this.settings.card.fingerprint
    return [...this.roster.values()]
      .filter(({ fingerprint, isLeaving }) => fingerprint.whole === whole && !isLeaving)
      .reduce((total, { slots }) => total + slots, 0)
  }

  report(counts: JobCounts): void {
    const obstacle = this.findObstacle()
    if (obstacle !== this.obstacle)
      this.tell(obstacle ? 'warning' : 'info', obstacle ?? `Going on, with ${counted(this.slots(), 'slot')}.`)
    this.obstacle = obstacle
    this.publish(counts)
  }

  tell(level: 'info' | 'warning', message: string): void {
    if (!this.isClosed) this.settings.onNews(level, message)
  }

  /** A run that has ended waits for nothing. */
  close(counts: JobCounts): void {
    this.obstacle = null
    this.publish(counts)
    this.isClosed = true
  }

  private publish(counts: JobCounts): void {
    const { address, onFleet } = this.settings
    if (!this.isClosed)
      onFleet({
        address: address.shown,
        obstacle: this.obstacle,
        ...counts,
        workers: this.tally.list(this.roster),
      })
  }

  private findObstacle(): string | null {
    const { address, card } = this.settings
    if (this.fault) return `Waiting for Redis. ${this.fault}`
    if (this.slots() > 0) return null
    const others = [...this.roster.values()]
      .filter(({ fingerprint }) => fingerprint.whole !== card.fingerprint.whole)
      .map((other) => ` Worker ${describeOther(other, card.fingerprint)}`)
    return `Waiting for a worker of this project at ${address.shown}.${others.sort().slice(0, 3).join('')}`
  }
}
