import { quantile } from '#shared/quantile.ts'
import type { Spread } from '#shared/subjects/runs.ts'
import type { Individual } from './individual.ts'
import type { Ranking } from './ranking.ts'

/** One objective over a population's sound members; nothing if there are none. */
export function spreadOf(
  population: readonly Individual[],
  objective: number,
  ranking: Ranking,
): Omit<Spread, 'bestSoFar'> | undefined {
  const values: number[] = []
  const sign = ranking.signs[objective]
  let total = 0
  let isOrdered = true
  for (const member of population) {
    if (!member.isSound) continue
    const value = member.fitness[objective]
    if (values.length > 0 && sign * value < sign * values[values.length - 1]) isOrdered = false
    values.push(value)
    total += value
  }
  if (values.length === 0) return undefined
  const leader = values[0]
  const ascending = isOrdered ? (sign > 0 ? values : values.reverse()) : Float64Array.from(values).sort()
  const [lowest, highest] = [ascending[0], ascending[values.length - 1]]
  return {
    // Ranked in order, a later objective's best is the leader's value, not the population's extreme.
    best: ranking.isPareto ? (sign > 0 ? lowest : highest) : leader,
    worst: sign > 0 ? highest : lowest,
    mean: total / values.length,
    lowerQuartile: quantile(ascending, 0.25),
    median: quantile(ascending, 0.5),
    upperQuartile: quantile(ascending, 0.75),
  }
}
