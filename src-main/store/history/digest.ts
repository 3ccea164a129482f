import { createHash } from 'node:crypto'
import { ByteWriter } from '#engine/bytes.ts'
import { applyDifference } from './difference.ts'
import type { RecordReader } from './historyReader.ts'

/** Works out from stored generations, one after another, the digest that `BlockBuilder` gave them. */
export class DigestChain {
  private readonly history: RecordReader
  private readonly columns = [new ByteWriter(), new ByteWriter(), new ByteWriter()]
  /** The living genomes that were rebuilt from differences, so that their children need not go up the chain. */
  private rebuilt = new Map<number, Uint8Array>()

  constructor(history: RecordReader) {
    this.history = history
  }

  /** The digest after a generation, none of whose individuals is pruned, from the digest before it. */
  next(digest: string, generation: number): string {
    const { history, rebuilt } = this
    const [genomes, parents, scores] = this.columns
    const block = history.blockOf(generation)
    for (const column of this.columns) column.length = 0
    for (const id of block.bornIn(generation)) {
      const [raw, { bytes, isDifference }] = [block.rawOf(id), block.genome(id)]
      if (isDifference) {
        const [parent] = block.parentsOf(id)
        rebuilt.set(id, applyDifference(rebuilt.get(parent) ?? history.wholeBytes(parent), bytes))
      }
      genomes.bytes(rebuilt.get(id) ?? bytes)
      parents.bytes(raw.parents)
      scores.bytes(raw.scores)
    }
    if (rebuilt.size > 0) {
      const living = new Set(block.members(generation))
      this.rebuilt = new Map([...rebuilt].filter(([id]) => living.has(id)))
    }
    const hash = createHash('sha256').update(digest, 'hex')
    for (const column of this.columns) hash.update(column.written())
    return hash.digest('hex')
  }
}
