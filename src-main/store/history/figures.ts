// All of a run's figures, for export.
import type { Database } from '../database.ts'

export const TOTALS = [
  'generation',
  'individuals',
  'evaluations',
  'cacheHits',
  'failures',
  'seconds',
  'leader',
] as const
export const SPREAD = [
  'bestSoFar',
  'best',
  'worst',
  'mean',
  'lowerQuartile',
  'median',
  'upperQuartile',
] as const

export interface Figures {
  totals: Record<(typeof TOTALS)[number], number>
  /** For each objective; none if no member was scored and within the rules. */
  spreads: Record<(typeof SPREAD)[number], number | null>[]
}

const selected = (names: readonly string[]): string =>
  names.map((name) => `${name.replace(/[A-Z]/g, '_$&')} AS ${name}`).join()

export function* readFigures(database: Database, run: number): Iterable<Figures> {
  const spreads = `SELECT ${selected(SPREAD)} FROM generation_fitness WHERE run = ? AND generation = ? ORDER BY objective`
  for (const totals of database.iterate<Figures['totals']>(
    `SELECT ${selected(TOTALS)} FROM generations WHERE run = ? ORDER BY generation`,
    run,
  ))
    yield { totals, spreads: database.all(spreads, run, totals.generation) }
}

/** Every measure that any of a run's individuals has. */
export function measureNames(database: Database, run: number): string[] {
  return database
    .all<{ value: string }>('SELECT DISTINCT value FROM blocks, json_each(measure_names) WHERE run = ?', run)
    .map(({ value }) => value)
}
