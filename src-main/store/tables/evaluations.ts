import { hash } from 'node:crypto'
import type { Measures } from '#engine/individual.ts'
import { toJson } from '#shared/json.ts'
import type { WrittenPicture } from '#shared/subjects/pictures.ts'
import type { Database } from '../database.ts'
import { addBytes, evaluationBytes } from '../upkeep/diskUse.ts'
import { renewLease, type Lease } from '../lease.ts'
import { insertPicture, packPicture } from './pictures.ts'

export interface StoredEvaluation {
  generation: number
  calls: number
  measures?: Measures
  failure?: string
  output: string
  errorOutput: string
  asksToStop?: boolean
  /** It is kept apart, and not read back with the rest. */
  picture?: WrittenPicture
}

export const keyOf = (text: string): Buffer => hash('sha256', text, 'buffer')

/** The latest outcome for this text up to that generation, with a count of its failures from `since` on. */
export function findEvaluation(
  database: Database,
  run: number,
  text: string,
  generation: number,
  since = 0,
): (StoredEvaluation & { failures: number }) | undefined {
  const rows = database.all<
    Omit<StoredEvaluation, 'measures' | 'failure'> & Record<'measures' | 'failure', string | null>
  >(
    `SELECT generation, calls, measures, failure, output, error_output AS errorOutput
     FROM evaluations INDEXED BY evaluations_by_text
     WHERE run = ? AND text_hash = ? AND generation <= ? ORDER BY generation DESC`,
    run,
    keyOf(text),
    generation,
  )
  if (rows.length === 0) return undefined
  const [{ measures, failure }] = rows
  const failures = rows.filter((row) => row.failure !== null && row.generation >= since).length
  return {
    ...rows[0],
    measures: measures ? JSON.parse(measures) : undefined,
    failure: failure ?? undefined,
    failures,
  }
}

/** Committed at once, so that a crash never costs a finished evaluation. */
export function keepEvaluations(
  database: Database,
  lease: Lease,
  entries: readonly (readonly [text: string, evaluation: StoredEvaluation])[],
): void {
  // Before the write lock is taken.
  const pictures = entries.flatMap(([text, { generation, picture }]) =>
    picture ? [{ key: keyOf(text), generation, packed: packPicture(picture) }] : [],
  )
  database.write(() => {
    renewLease(database, lease)
    let bytes = 0
    for (const [text, { generation, calls, measures, failure, output, errorOutput, asksToStop }] of entries) {
      const texts = [measures ? toJson(measures) : null, failure ?? null, output, errorOutput]
      const insert = 'INSERT INTO evaluations VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)'
      database.run(insert, lease.run, keyOf(text), generation, calls, ...texts, asksToStop ? 1 : 0)
      bytes += evaluationBytes(texts)
    }
    for (const { key, generation, packed } of pictures)
      bytes += insertPicture(database, lease.run, key, generation, packed)
    addBytes(database, lease.run, bytes)
  })
}

/** The request is stored with the score that brought it, so neither a pause nor a crash loses it. */
export function isAskedToStop(database: Database, run: number, generation: number): boolean {
  const asking = 'SELECT 1 FROM evaluations WHERE run = ? AND generation = ? AND asks_to_stop'
  return database.get(asking, run, generation) !== undefined
}

/** Once a run has ended there, the user may resume it. */
export function settleStopRequests(database: Database, run: number, generation: number): void {
  database.run(
    'UPDATE evaluations SET asks_to_stop = 0 WHERE run = ? AND generation = ? AND asks_to_stop',
    run,
    generation,
  )
}
