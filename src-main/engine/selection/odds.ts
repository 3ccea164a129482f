// What the selectors that pick in proportion to something have in common.
import type { Individual } from '../individual.ts'
import { times, type Selection } from './definition.ts'

type Field = Pick<Selection, 'population' | 'ranking' | 'random'>

/** Where scores must be shifted, the worst still gets this share of the spread, and so some chance. */
const FLOOR = 0.01

/** From `pressure` for the best down to `2 - pressure` for the worst; equals get equal odds. */
export function rankOdds({ population, ranking }: Field, pressure: number): number[] {
  const odds: number[] = []
  for (let start = 0, end = 1; start < population.length; end++) {
    if (end < population.length && ranking.compare(population[start], population[end]) === 0) continue
    const place = population.length === 1 ? 0 : (start + end - 1) / 2 / (population.length - 1)
    for (; start < end; start++) odds.push(pressure - (2 * pressure - 2) * place)
  }
  return odds
}

/**
 * Odds in proportion to the first objective, where more is better and none is negative; otherwise in
 * proportion to the lead over the worst. Individuals that failed or break a rule get none, unless all do.
 */
export function fitnessOdds(from: Field): number[] {
  const merits = from.population.map((member) =>
    member.isSound ? -from.ranking.signs[0] * member.fitness[0] : -Infinity,
  )
  if (merits.includes(Infinity)) return merits.map((merit) => Number(merit === Infinity))
  const finite = merits.filter(Number.isFinite)
  if (finite.length === 0) return rankOdds(from, 2)
  const [worst, best] = [Math.min, Math.max].map((extreme) => finite.reduce((a, b) => extreme(a, b)))
  return merits.map((merit) => {
    if (merit === -Infinity) return 0
    if (best === worst) return 1
    // Halving keeps the differences of the largest doubles finite.
    return worst >= 0 ? merit / best : FLOOR + (merit / 2 - worst / 2) / (best / 2 - worst / 2 || 1)
  })
}

/** The members at these shares of the way round a wheel whose slices are the odds. */
export function onWheel(
  population: readonly Individual[],
  odds: readonly number[],
  shares: readonly number[],
): Individual[] {
  let total = 0
  const ends = odds.map((slice) => (total += slice))
  return shares.map((share) => {
    let low = 0
    for (let high = ends.length - 1; low < high;) {
      const middle = (low + high) >> 1
      if (ends[middle] < share * total) low = middle + 1
      else high = middle
    }
    return population[low]
  })
}

export function spin({ population, random }: Field, odds: readonly number[], count: number): Individual[] {
  return onWheel(
    population,
    odds,
    times(count, () => random.share()),
  )
}

/** The first `top` of the population, each as often as any other, give or take one. */
export function evenlyFromBest({ population, random }: Field, top: number, count: number): Individual[] {
  const limit = Math.max(1, Math.min(top, population.length))
  const offset = count < limit ? random.below(limit) : 0
  return random.shuffle(times(count, (index) => population[(offset + index) % limit]))
}
