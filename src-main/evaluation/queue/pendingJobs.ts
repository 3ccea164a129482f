// The jobs that a run has sent and not had answered, and how it tells that one is lost.
import type { Outcome } from '../definition.ts'
import { BEAT_MILLISECONDS, type Order, type WorkerCard } from './protocol.ts'

/** Time for a worker to reconnect and say that it still has a job, which may be hours old. */
const GRACE_MILLISECONDS = 2.5 * BEAT_MILLISECONDS

export interface Pending {
  order: Order
  sendings: number
  /** Since when it has been neither in the queue nor with a worker. */
  missingSince?: number
  /** The worker that took its latest sending. */
  holder?: string
  /** Workers that vanished while they held it. */
  losses: number
  /** It is a suspect, and waits here for its turn. */
  isHeldBack?: boolean
  settle(result: Outcome | Error): void
}

export const jobIdOf = ({ order, sendings }: Pending): string => `${order.ticket}-${sendings}`

/** Notes where Redis has each job: `waiting`, with a worker, or nowhere. Gives those missing for too long. */
export function findLost(
  entries: readonly Pending[],
  places: readonly string[],
  roster: ReadonlyMap<string, WorkerCard>,
): Pending[] {
  const held = new Set([...roster.values()].flatMap(({ holds }) => holds))
  const now = performance.now()
  return entries.filter((entry, index) => {
    const place = places[index]
    const isSafe = place === 'waiting' || roster.has(place) || held.has(entry.order.ticket)
    if (place && place !== 'waiting') entry.holder = place
    entry.missingSince = isSafe ? undefined : (entry.missingSince ?? now)
    return now - (entry.missingSince ?? now) > GRACE_MILLISECONDS
  })
}
