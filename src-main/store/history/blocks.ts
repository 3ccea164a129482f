// Writing the rows of `blocks`.
import type { BlockHead } from './block.ts'
import type { BlockRow } from './blockBuilder.ts'
import { checksumOf, headChecksumOf } from './checksums.ts'
import type { Database } from '../database.ts'
import { addBytes, BLOCK_BYTES } from '../upkeep/diskUse.ts'

const ONE_BLOCK = 'FROM blocks WHERE run = ? AND last_generation = ?'

export function storedBytes(database: Database, run: number, block: BlockHead): number {
  return database.number(`SELECT ${BLOCK_BYTES} ${ONE_BLOCK}`, run, block.last_generation)
}

/** `id` is that of the row whose place it takes. */
export function putBlock(database: Database, run: number, block: BlockRow, id: number | null = null): void {
  database.run(
    `${id === null ? 'INSERT' : 'REPLACE'} INTO blocks VALUES (@id, @run, @first_id, @last_id, @first_generation, @last_generation,
       @head_checksum, @genomes_checksum, @digest, @kept, @operator_names, @generations, @operators, @parents, @scores, @failures, @measure_names, @measures,
       @genome_lengths, @genomes)`,
    { ...block, id, run, head_checksum: headChecksumOf(block), genomes_checksum: checksumOf(block.genomes) },
  )
  addBytes(database, run, storedBytes(database, run, block))
}

/** In place of the one that has the same generations. */
export function replaceBlock(database: Database, run: number, block: BlockRow): void {
  addBytes(database, run, -storedBytes(database, run, block))
  putBlock(database, run, block, database.number(`SELECT id ${ONE_BLOCK}`, run, block.last_generation))
}
