const TWO_TO_32 = 2 ** 32

/** Seeded, serialisable randomness (xoshiro128**). The engine uses no other. */
export class Random {
  private readonly words = new Int32Array(4)

  /** Any whole number up to 2^53 is a seed; so is the result of `save`. */
  constructor(seed: number | readonly number[]) {
    if (typeof seed !== 'number') {
      this.words.set(seed)
      return
    }
    let mixed = Math.floor(seed / TWO_TO_32)
    for (let index = 0; index < 4; index++) {
      mixed = scramble(scramble(mixed + 0x9e3779b9) ^ seed)
      this.words[index] = mixed
    }
  }

  save(): number[] {
    return [...this.words]
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const words = this.words
    const first = words[0]
    const second = words[1]
    const third = words[2] ^ first
    const fourth = words[3] ^ second
    const product = Math.imul(second, 5)
    words[0] = first ^ fourth
    words[1] = second ^ third
    words[2] = third ^ (second << 9)
    words[3] = (fourth << 11) | (fourth >>> 21)
    return Math.imul((product << 7) | (product >>> 25), 9)
  }

  /** Uniform in [0, 1), to the full precision of a double. */
  real(): number {
    return ((this.bits() >>> 5) * 2 ** 26 + (this.bits() >>> 6)) / 2 ** 53
  }

  /** Uniform in (0, 1), to 32 bits: half the cost, and safe to take the logarithm of. */
  share(): number {
    return ((this.bits() >>> 0) + 0.5) / TWO_TO_32
  }

  chance(probability: number): boolean {
    return this.share() < probability
  }

  /** A whole number from 0 to `count - 1`. */
  below(count: number): number {
    if (count <= 0x10000) return (this.share() * count) | 0
    return count <= TWO_TO_32 ? Math.floor(this.real() * count) : Number(this.belowLarge(BigInt(count)))
  }

  belowLarge(count: bigint): bigint {
    const length = (count - 1n).toString(2).length
    for (;;) {
      let value = 0n
      for (let have = 0; have < length; have += 32) value = (value << 32n) | BigInt(this.bits() >>> 0)
      value = BigInt.asUintN(length, value)
      if (value < count) return value
    }
  }

  /** A whole number from 0 to `count - 1` that is not `taken`. `count` must be 2 or more. */
  other(count: number, taken: number): number {
    const index = this.below(count - 1)
    return index < taken ? index : index + 1
  }

  /** A whole number, both ends included. */
  between(low: number, high: number): number {
    return low + this.below(high - low + 1)
  }

  /** How many tries fail before one with this chance succeeds. */
  failuresBefore(probability: number): number {
    return probability <= 0
      ? Infinity
      : Math.floor(Math.abs(Math.log(this.share()) / Math.log1p(-probability)))
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.share())) * Math.cos(2 * Math.PI * this.share())
  }

  pick<Item>(items: readonly Item[]): Item | undefined {
    return items.length > 0 ? items[this.below(items.length)] : undefined
  }

  pickWeighted<Item extends { weight: number }>(items: readonly Item[]): Item | undefined {
    let rest = 0
    for (const item of items) rest += item.weight
    rest *= this.share()
    for (const item of items) if ((rest -= item.weight) < 0) return item
    return undefined
  }

  /** In place, over the half-open range given. */
  shuffle<List extends { length: number; [index: number]: unknown }>(
    list: List,
    start = 0,
    end = list.length,
  ): List {
    for (let index = end - 1; index > start; index--) {
      const partner = this.between(start, index)
      const held = list[index]
      list[index] = list[partner]
      list[partner] = held
    }
    return list
  }
}

/** MurmurHash3's finaliser: neighbouring seeds give unrelated states. */
export function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35)
  return word ^ (word >>> 16)
}
