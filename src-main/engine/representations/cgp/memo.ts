import { ROWS_AT_ONCE } from '../../model.ts'

/** So many still fit in the processor's cache. */
const CAPACITY = 256

/**
 * Columns that were worked out before, since a child shares most of its graph with its parent. Each has a
 * number, and is found by its function and its operands' numbers. When it is full, it starts afresh.
 */
export class Memo {
  readonly columns: Float64Array[] = []
  /** Whether the column that `find` last gave is yet to be filled. */
  isBlank = false
  private readonly found = new Map<number, number>()
  private readonly numbers = new Map<readonly Float64Array[], number>()
  private nextInput = CAPACITY

  /** Makes room for a program, and gives the number of its first input; or -1 if it is too large to keep. */
  open(inputs: readonly Float64Array[], steps: number): number {
    if (steps > CAPACITY / 2 || inputs.length > CAPACITY) return -1
    const isNew = !this.numbers.has(inputs)
    if (this.found.size + steps > CAPACITY || (isNew && this.nextInput + inputs.length > 4 * CAPACITY)) {
      this.found.clear()
      this.numbers.clear()
      this.nextInput = CAPACITY
    }
    if (!this.numbers.has(inputs)) {
      this.numbers.set(inputs, this.nextInput)
      this.nextInput += inputs.length
    }
    return this.numbers.get(inputs) as number
  }

  find(nodeFunction: number, first: number, second: number): number {
    const key = (nodeFunction * 4 * CAPACITY + first) * 4 * CAPACITY + second
    const known = this.found.get(key)
    this.isBlank = known === undefined
    if (known !== undefined) return known
    const number = this.found.size
    this.found.set(key, number)
    this.columns[number] ??= new Float64Array(ROWS_AT_ONCE)
    return number
  }
}
