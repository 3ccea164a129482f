/** Series of numbers that a whole run shares, islands and all. They are saved in the checkpoint. */
export class Counters {
  private readonly latest: Record<string, number>

  constructor(saved: Record<string, number> = {}) {
    this.latest = { ...saved }
  }

  /** A number above `taken`, and above all that the series has given. */
  next(series: string, taken: number): number {
    return (this.latest[series] = 1 + Math.max(taken, this.latest[series] ?? 0))
  }

  save(): Record<string, number> | undefined {
    return Object.keys(this.latest).length > 0 ? this.latest : undefined
  }
}
