import type { Interruption } from '#evaluation/scorer.ts'

/**
 * `pause` waits for the evaluations under way; `suspend` pauses without waiting, as when the
 * application quits; `stop` does not wait either, and marks the run as stopped.
 */
export type Wish = 'pause' | 'suspend' | 'stop'

/** How the outside asks a running run to end. */
export class RunControl implements Interruption {
  isDraining = false
  status: 'paused' | 'stopped' = 'paused'
  private readonly aborter = new AbortController()

  get signal(): AbortSignal {
    return this.aborter.signal
  }

  request(wish: Wish): void {
    this.isDraining = true
    if (wish === 'stop') this.status = 'stopped'
    if (wish !== 'pause') this.aborter.abort()
  }
}
