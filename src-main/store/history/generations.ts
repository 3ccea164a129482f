import { isError } from '#shared/subjects/fit.ts'
import { InputError } from '#shared/problems.ts'
import type { GenerationPoint, RunSummary, Spread } from '#shared/subjects/runs.ts'
import type { Database } from '../database.ts'

/** Those of the generations that the run has completed, in order. */
export function readGenerations(
  database: Database,
  summary: RunSummary,
  generations: readonly number[],
): GenerationPoint[] {
  const { run, objectives } = summary
  const wanted = JSON.stringify(generations)
  const among = 'WHERE run = ? AND generation IN (SELECT value FROM json_each(?))'
  const spreads = Map.groupBy(
    database.all<Spread & { generation: number }>(
      `SELECT generation, best_so_far AS bestSoFar, best, worst, mean, lower_quartile AS lowerQuartile, median, upper_quartile AS upperQuartile
       FROM generation_fitness ${among} ORDER BY generation, objective`,
      run,
      wanted,
    ),
    ({ generation }) => generation,
  )
  return database
    .all<Omit<GenerationPoint, 'spreads' | 'gauges'> & { gauges: string | null }>(
      `SELECT generation, individuals, evaluations, cache_hits AS cacheHits, failures, seconds, leader, gauges
       FROM generations ${among} ORDER BY generation`,
      run,
      wanted,
    )
    .map((row) => ({
      ...row,
      gauges: row.gauges === null ? undefined : JSON.parse(row.gauges),
      spreads: objectives.map((_, index) => spreads.get(row.generation)?.[index] ?? null),
    }))
}

/** What the search said of itself at the end of a generation. */
export function gaugesAt(database: Database, run: number, generation: number): Record<string, number> {
  const row = database.get<{ gauges: string | null }>(
    'SELECT gauges FROM generations WHERE run = ? AND generation = ?',
    run,
    generation,
  )
  return JSON.parse(row?.gauges ?? '{}')
}

/** The id of the best individual by the end of a generation. */
export function bestUpTo(database: Database, run: number, generation: number): number {
  const row = database.get<{ best: number }>(
    'SELECT best FROM generations WHERE run = ? AND generation = ?',
    run,
    generation,
  )
  if (!row) throw new InputError(`Run ${run} has no generation ${generation}.`)
  return row.best
}

/** The generation that an individual was born in, found by halving. */
export function generationOf(database: Database, run: number, id: number): number {
  let [low, high] = [0, database.number('SELECT generations FROM runs WHERE id = ?', run)]
  while (low < high) {
    const middle = (low + high) >> 1
    const born = database.number(
      'SELECT individuals FROM generations WHERE run = ? AND generation = ?',
      run,
      middle,
    )
    if (born < id) low = middle + 1
    else high = middle
  }
  return low
}

/** The best and the far end of each objective, in the first generation that had a sound member. */
export function firstExtremes(database: Database, { run, objectives }: RunSummary): number[][] {
  const rows = database.all<Spread>(
    'SELECT best, median, worst FROM generation_fitness WHERE run = ? ORDER BY generation, objective LIMIT ?',
    run,
    objectives.length,
  )
  // The worst random formula is so wrong that, beside it, every error that matters would round to the same.
  const far = rows.map(({ median, worst }, index) => (isError(objectives[index]) ? median : worst))
  return [rows.map(({ best }) => best), far]
}
