// SQLite notices damage to its own structure, but none inside a long value. What a run is made of carries a CRC-32.
import { crc32 } from 'node:zlib'
import type { BlockHead } from './block.ts'
import type { Database } from '../database.ts'
import { StorageError } from '../faults.ts'

/** Given an empty array that has no memory behind it, zlib would start afresh. */
export const checksumOf = (...parts: (string | Uint8Array)[]): number =>
  parts.reduce<number>((sum, part) => (part.length > 0 ? crc32(part, sum) : sum), 0)

/** Of a block's texts and blobs but its genomes, which are read apart and have their own. */
export const headChecksumOf = (block: BlockHead): number =>
  checksumOf(
    block.digest,
    block.kept ?? '',
    block.operator_names,
    block.generations,
    block.operators,
    block.parents,
    block.scores,
    block.failures,
    block.measure_names,
    block.measures,
    block.genome_lengths,
  )

export const historyPart = (run: number, block: BlockHead): string =>
  `the history of run ${run} from generation ${block.first_generation}`

/** `part` names what was read, as in "the checkpoint of run 3". */
export function requireIntact<Sum>(database: Database, part: string, stored: Sum, found: Sum): void {
  if (stored !== found)
    throw database.note(new StorageError('damaged', database.file, `${part} is not as it was saved`))
}
