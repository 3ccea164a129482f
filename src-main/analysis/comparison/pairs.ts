// Every group against every other.
import { SIGNIFICANCE, type ComparedGroup, type Comparison } from '#shared/subjects/comparison.ts'
import type { Pacer } from '#shared/pacer.ts'
import { a12Interval } from '../statistics/bootstrap.ts'
import { holm } from '../statistics/holm.ts'
import { ordered } from '../statistics/results.ts'
import { kruskalWallis, mannWhitney, separatedP } from '../statistics/rankTests.ts'

/** With fewer runs, even the whole range of the results is far from a 95% interval. */
export const FEWEST_FOR_INTERVAL = 5

/** The runs that each of so many groups needs before any difference can show, given that fewer than `atLeast` cannot. */
export function runsNeeded(groups: number, atLeast: number): number {
  let runs = atLeast
  while ((separatedP(runs, runs) * groups * (groups - 1)) / 2 >= SIGNIFICANCE) runs++
  return runs
}

export async function testGroups(
  all: readonly Pick<ComparedGroup, 'name' | 'runs'>[],
  sign: number,
  pacer: Pacer,
): Promise<Pick<Comparison, 'pairs' | 'kruskalWallis'>> {
  const groups = all.filter(({ runs }) => runs.length > 0)
  const results = groups.map(({ runs }) => runs.map(({ result }) => result))
  // The tests need only the order, and in that a missing result has a place too.
  const places = new Map(ordered(results.flat(), sign).map((result, place) => [result, place]))
  const samples = results.map((some) => some.map((result) => places.get(result) as number))

  const tested = []
  for (const [index, first] of samples.entries()) {
    for (let other = index + 1; other < samples.length; other++) {
      const second = samples[other]
      const hasInterval = Math.min(first.length, second.length) >= FEWEST_FOR_INTERVAL
      tested.push({
        a: groups[index].name,
        b: groups[other].name,
        ...mannWhitney(first, second),
        a12Interval: hasInterval ? a12Interval(first, second) : null,
        atBest: separatedP(first.length, second.length),
      })
      if (pacer.isDue(Infinity)) await pacer.rest()
    }
  }
  const [adjusted, atBest] = [holm(tested.map(({ p }) => p)), holm(tested.map((pair) => pair.atBest))]
  return {
    pairs: tested.map(({ a, b, u, p, isExact, a12, a12Interval }, index) => {
      // With ties the approximation can go below what so few runs could ever show: 0.047 for three against three.
      const [pAdjusted, isTooFew] = [adjusted[index], atBest[index] >= SIGNIFICANCE]
      const better = isTooFew || pAdjusted >= SIGNIFICANCE ? null : sign * (a12 - 0.5) < 0 ? a : b
      return { a, b, u, p, isExact, pAdjusted, a12, a12Interval, isTooFew, better }
    }),
    kruskalWallis: samples.length > 2 ? kruskalWallis(samples) : null,
  }
}
