import type { Evaluation, EvaluationCache } from './scorer.ts'

/** A commit costs about as much as a call this quick. */
const QUICK_MILLISECONDS = 10
const LONGEST_WAIT_MILLISECONDS = 50

/** Saves results as they arrive, except that those of very quick calls wait a moment, to share a commit. */
export class Keeper {
  private readonly cache: EvaluationCache
  private readonly onError: (error: unknown) => void
  private readonly waiting: (readonly [string, Evaluation])[] = []
  private timer: NodeJS.Timeout | undefined

  constructor(cache: EvaluationCache, onError: (error: unknown) => void) {
    this.cache = cache
    this.onError = onError
  }

  add(entries: readonly (readonly [string, Evaluation])[], milliseconds: number): void {
    this.waiting.push(...entries)
    if (milliseconds >= QUICK_MILLISECONDS) this.flush()
    else this.timer ??= setTimeout(() => this.flush(), LONGEST_WAIT_MILLISECONDS)
  }

  flush(): void {
    clearTimeout(this.timer)
    this.timer = undefined
    try {
      if (this.waiting.length > 0) this.cache.keep(this.waiting.splice(0))
    } catch (error) {
      this.onError(error)
    }
  }
}
