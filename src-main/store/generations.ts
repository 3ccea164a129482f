import type { GenerationPoint, RunSummary, Spread } from '#shared/runs.ts'
import type { Database } from './database.ts'

/** At most `points` generations, evenly spaced, the first and the latest among them. */
export function readGenerations(database: Database, summary: RunSummary, points: number): GenerationPoint[] {
  const { run, generations: latest, objectives } = summary
  // A power of two keeps a live chart's points still as the run grows.
  const stride = 2 ** Math.max(0, Math.ceil(Math.log2(latest / (points - 1))))
  const wanted = JSON.stringify([
    ...Array.from({ length: Math.ceil(latest / stride) }, (_, index) => index * stride),
    latest,
  ])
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
    .all<Omit<GenerationPoint, 'spreads'>>(
      `SELECT generation, evaluations, seconds, leader FROM generations ${among} ORDER BY generation`,
      run,
      wanted,
    )
    .map((row) => ({
      ...row,
      spreads: objectives.map((_, index) => spreads.get(row.generation)?.[index] ?? null),
    }))
}
