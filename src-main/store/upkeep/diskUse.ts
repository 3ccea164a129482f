// About how much of the file a run takes. It is kept as a running total, so that listing runs reads no history.
import type { Database } from '../database.ts'

/** What a row costs beside its texts and blobs, its entries in indexes included. */
const ROW_BYTES = { block: 130, evaluation: 110, picture: 110, generation: 55, fitness: 70 }

const lengthsOf = (columns: string): string =>
  columns
    .split(' ')
    .map((column) => `coalesce(octet_length(${column}), 0)`)
    .join(' + ')

export const BLOCK_BYTES = `${ROW_BYTES.block} + ${lengthsOf(
  'kept operator_names generations operators parents scores failures measure_names measures genome_lengths genomes',
)}`
const EVALUATION_BYTES = `${ROW_BYTES.evaluation} + ${lengthsOf('measures failure output error_output')}`
export const PICTURE_BYTES = `${ROW_BYTES.picture} + length(content)`
/** For a row of `runs`: the total, and the two texts that are not in it. */
export const RUN_BYTES = `runs.bytes + (SELECT octet_length(source) FROM run_projects WHERE run = runs.id)
  + coalesce((SELECT octet_length(state) FROM checkpoints WHERE run = runs.id), 0)`

/** The same as `EVALUATION_BYTES`. To have each insert return that would double its cost. */
export function evaluationBytes(texts: readonly (string | null)[]): number {
  return texts.reduce((total, text) => total + Buffer.byteLength(text ?? ''), ROW_BYTES.evaluation)
}

export const pictureBytes = (content: Uint8Array): number => ROW_BYTES.picture + content.length

export function summaryBytes(generationRows: number, fitnessRows: number): number {
  return generationRows * ROW_BYTES.generation + fitnessRows * ROW_BYTES.fitness
}

export function addBytes(database: Database, run: number, bytes: number): void {
  database.run('UPDATE runs SET bytes = bytes + ? WHERE id = ?', bytes, run)
}

/** The total, counted afresh. */
export function countBytes(database: Database, run: number): number {
  const sum = (table: string, each = '1'): number =>
    database.number(`SELECT coalesce(sum(${each}), 0) FROM ${table} WHERE run = ?`, run)
  return (
    sum('blocks', BLOCK_BYTES) +
    sum('evaluations', EVALUATION_BYTES) +
    sum('run_plugins', lengthsOf('source')) +
    sum('pictures', PICTURE_BYTES) +
    sum('run_columns', lengthsOf('numbers')) +
    summaryBytes(sum('generations'), sum('generation_fitness'))
  )
}
