import { hash } from 'node:crypto'
import type { Measures } from '#engine/individual.ts'
import { toJson } from '#shared/json.ts'
import type { Database } from './database.ts'
import { addBytes, EVALUATION_BYTES } from './diskUse.ts'
import { renewLease, type Lease } from './lease.ts'

export interface StoredEvaluation {
  generation: number
  calls: number
  measures?: Measures
  failure?: string
  output: string
  errorOutput: string
}

const keyOf = (text: string): Buffer => hash('sha256', text, 'buffer')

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
export function keepEvaluation(
  database: Database,
  lease: Lease,
  text: string,
  evaluation: StoredEvaluation,
): void {
  const { generation, calls, measures, failure, output, errorOutput } = evaluation
  database.write(() => {
    renewLease(database, lease)
    const bytes = database.number(
      `INSERT INTO evaluations VALUES (?, ?, ?, ?, ?, ?, ?, ?) RETURNING ${EVALUATION_BYTES}`,
      lease.run,
      keyOf(text),
      generation,
      calls,
      measures ? toJson(measures) : null,
      failure ?? null,
      output,
      errorOutput,
    )
    addBytes(database, lease.run, bytes)
  })
}
