import type { Interruption } from '#evaluation/scorer.ts'

/**
 * `pause` waits for the evaluations under way; `suspend` pauses without waiting, as when the
 * application quits; `stop` does not wait either, and marks the run as stopped.
 */
export type Wish = 'pause' | 'suspend' | 'stop'

/** How the outside asks a running run to end, or to slow down. */
export class RunControl implements Interruption {
  isDraining = false
  status: 'paused' | 'stopped' = 'paused'
  /** Generations a second, at most. */
  pace: number | undefined
  private wake = (): void => {}
  private readonly aborter = new AbortController()

  get signal(): AbortSignal {
    return this.aborter.signal
  }

  request(wish: Wish): void {
    this.isDraining = true
    if (wish === 'stop') this.status = 'stopped'
    if (wish !== 'pause') this.aborter.abort()
    this.wake()
  }

  setPace(pace: number | undefined): void {
    this.pace = pace
    this.wake()
  }

  /** Waits out the rest of a generation's share of a second, of which `spent` is gone. Any wish ends the wait. */
  dawdle(spent: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(
        resolve,
        this.isDraining || !this.pace ? 0 : Math.max(0, 1000 * (1 / this.pace - spent)),
      )
      this.wake = () => {
        clearTimeout(timer)
        resolve()
      }
    })
  }
}
