import type { FleetWorker } from '#shared/subjects/fleet.ts'
import { differenceOf, type Fingerprint, type WorkerCard } from './protocol.ts'

/** A rate goes by the latest results, not the latest minute, since one result may take hours. */
const RECENT_RESULTS = 256
const MOST_DEPARTED = 20

interface Entry {
  name: string
  evaluations: number
  /** When the recent results came, after the time from which they count. */
  times: number[]
}

/** What each worker has done for one run. */
export class Tally {
  private readonly own: Fingerprint
  private readonly entries = new Map<string, Entry>()
  private listedAt = performance.now()

  constructor(own: Fingerprint) {
    this.own = own
  }

  count(worker: string, name: string): void {
    const entry = this.entryOf(worker, name)
    entry.evaluations++
    if (entry.times.push(performance.now()) > RECENT_RESULTS + 1) entry.times.shift()
  }

  list(roster: ReadonlyMap<string, WorkerCard>): FleetWorker[] {
    const now = performance.now()
    const present = [...roster].map(([id, { name, fingerprint, slots, holds, isLeaving }]): FleetWorker => {
      const { evaluations, times } = this.entryOf(id, name)
      const perSecond = Number(((1000 * (times.length - 1)) / Math.max(1, now - times[0])).toPrecision(3))
      const worker = { id, name, slots, busy: holds.length, evaluations, perSecond }
      return fingerprint.whole === this.own.whole
        ? { ...worker, state: isLeaving ? 'leaving' : 'serving' }
        : { ...worker, state: 'different', difference: differenceOf(this.own, fingerprint) }
    })
    const absent = [...this.entries].filter(([id]) => !roster.has(id))
    const departed = absent.filter(([, { evaluations }]) => evaluations > 0).slice(-MOST_DEPARTED)
    for (const entry of absent) if (!departed.includes(entry)) this.entries.delete(entry[0])
    this.listedAt = now
    return [
      ...present.sort(
        (a, b) => Number(!!a.difference) - Number(!!b.difference) || a.name.localeCompare(b.name),
      ),
      ...departed.map(([id, { name, evaluations }]): FleetWorker => {
        return { id, name, state: 'gone', slots: 0, busy: 0, evaluations, perSecond: 0 }
      }),
    ]
  }

  private entryOf(worker: string, name: string): Entry {
    const entry = this.entries.get(worker) ?? { name, evaluations: 0, times: [this.listedAt] }
    this.entries.set(worker, entry)
    return entry
  }
}
