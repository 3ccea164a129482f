import { setImmediate as breathe } from 'node:timers/promises'
import type { Pacer } from '#shared/pacer.ts'
import { InputError } from '#shared/problems.ts'

const TURN_MILLISECONDS = 20
/** Looking at the clock costs more than a small step of work. */
const WORK_BETWEEN_LOOKS = 256

export function pacerFor(signal?: AbortSignal): Pacer {
  let [work, restedAt] = [0, performance.now()]
  return {
    isDue(amount = 1) {
      if ((work += amount) < WORK_BETWEEN_LOOKS) return false
      work = 0
      return performance.now() - restedAt >= TURN_MILLISECONDS
    },
    async rest() {
      await breathe()
      if (signal?.aborted) throw new InputError('Cancelled.')
      restedAt = performance.now()
    },
  }
}

/** A kind of work of which only the latest is wanted: starting one cancels the one before. */
export class Latest {
  private aborter = new AbortController()
  private running: Promise<unknown> = Promise.resolve()

  start<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    this.aborter.abort()
    this.aborter = new AbortController()
    return (this.running = work(this.aborter.signal))
  }

  /** Resolves once it has ended. */
  async cancel(): Promise<void> {
    this.aborter.abort()
    await this.running.catch(() => {})
  }
}
