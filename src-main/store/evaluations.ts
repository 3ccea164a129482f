import { hash } from 'node:crypto'
import type { Measures } from '#engine/individual.ts'
import { toJson } from '#shared/json.ts'
import type { Database } from './database.ts'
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

/** What an individual with this text got, or would get, in that generation: an earlier success or its own outcome. */
export function findEvaluation(
  database: Database,
  run: number,
  text: string,
  generation: number,
): StoredEvaluation | undefined {
  const row = database.get<
    Omit<StoredEvaluation, 'measures' | 'failure'> & Record<'measures' | 'failure', string | null>
  >(
    `SELECT generation, calls, measures, failure, output, error_output AS errorOutput
     FROM evaluations INDEXED BY evaluations_by_text
     WHERE run = @run AND text_hash = @key AND generation <= @generation
       AND (failure IS NULL OR generation = @generation)`,
    { run, key: keyOf(text), generation },
  )
  return (
    row && {
      ...row,
      measures: row.measures ? JSON.parse(row.measures) : undefined,
      failure: row.failure ?? undefined,
    }
  )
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
    database.run(
      'INSERT INTO evaluations VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
      lease.run,
      keyOf(text),
      generation,
      calls,
      measures ? toJson(measures) : null,
      failure ?? null,
      output,
      errorOutput,
    )
  })
}
