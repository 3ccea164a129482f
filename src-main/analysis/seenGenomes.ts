import { scramble } from '#engine/random.ts'

/** Remembers genomes by a hash of over 50 bits, in bounded memory: always the latest `slots / 2` distinct ones. */
export class SeenGenomes {
  private recent: Int32Array
  private older: Int32Array | undefined
  private count = 0

  /** `slots` is a power of two. */
  constructor(slots = 2 ** 22) {
    this.recent = new Int32Array(slots)
  }

  /** True if the genome is new. */
  add(bytes: Uint8Array): boolean {
    let [home, mark] = [bytes.length, 0x811c9dc5]
    for (let index = 0; index < bytes.length; index++) {
      home = Math.imul(home ^ bytes[index], 0x9e3779b1)
      home ^= home >>> 15
      mark = Math.imul(mark ^ bytes[index], 0x01000193)
    }
    home = scramble(home)
    mark = mark | 0 || 1
    const slot = slotOf(this.recent, home, mark)
    if (this.recent[slot] === mark) return false
    const isNew = this.older?.[slotOf(this.older, home, mark)] !== mark
    this.recent[slot] = mark
    if (++this.count >= this.recent.length / 2)
      [this.older, this.recent, this.count] = [this.recent, new Int32Array(this.recent.length), 0]
    return isNew
  }
}

/** Where the mark is, or would go. */
function slotOf(table: Int32Array, home: number, mark: number): number {
  let slot = home & (table.length - 1)
  while (table[slot] !== 0 && table[slot] !== mark) slot = (slot + 1) & (table.length - 1)
  return slot
}
