/** Called often during long work. It lets other requests through now and then, and throws once the work is cancelled. */
export interface Pacer {
  /** `amount` is how much work was just done, where a small step is 1. */
  isDue(amount?: number): boolean
  rest(): Promise<void>
}
