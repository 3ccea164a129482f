import { ROWS_AT_ONCE, type Model } from '#engine/model.ts'
import { isBinary, type Column, type Dataset } from '#shared/dataset.ts'

interface Words {
  count: number
  /** The bits of the last word that are rows. */
  mask: number
  inputs: Int32Array[]
  targets: Int32Array[]
}

function countOnes(word: number): number {
  word -= (word >>> 1) & 0x55555555
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333)
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24
}

/** Rows of nothing but zeros and ones, packed so that a circuit works out 32 of them at once. */
export class TruthTable {
  private readonly pieces: Words[] = []

  static of(dataset: Dataset, places: Int32Array): TruthTable | undefined {
    return [...dataset.inputs, ...dataset.targets].every(isBinary)
      ? new TruthTable(dataset, places)
      : undefined
  }

  private constructor({ inputs, targets }: Dataset, places: Int32Array) {
    for (let first = 0; first < places.length; first += 32 * ROWS_AT_ONCE) {
      const within = places.subarray(first, first + 32 * ROWS_AT_ONCE)
      const count = Math.ceil(within.length / 32)
      const pack = ({ values }: Column): Int32Array => {
        const words = new Int32Array(count)
        within.forEach((place, row) => (words[row >> 5] |= values[place] << (row & 31)))
        return words
      }
      const mask = -1 >>> (32 * count - within.length)
      this.pieces.push({ count, mask, inputs: inputs.map(pack), targets: targets.map(pack) })
    }
  }

  /** Writes the number of wrong rows for each output. False if the model is no circuit. */
  countMisses(model: Model, misses: Float64Array): boolean {
    misses.fill(0)
    for (const { count, mask, inputs, targets } of this.pieces) {
      const predicted = model.bits?.(inputs, count)
      if (!predicted) return false
      for (let output = 0; output < targets.length; output++)
        for (let word = 0; word < count; word++) {
          const wrong = predicted[output][word] ^ targets[output][word]
          misses[output] += countOnes(word === count - 1 ? wrong & mask : wrong)
        }
    }
    return true
  }
}
