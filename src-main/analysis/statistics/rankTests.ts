// Tests that use only the order of the values, so that infinite ones are as good as any.
import { chiSquaredTail, normalTails } from './tails.ts'

type Sample = readonly number[]

/** As in SciPy, the test is exact if either sample is this small and nothing ties. */
const LARGEST_EXACT = 8

/** Each sample's sum of ranks, where ties share theirs, and the share of the variance that the ties leave. */
function rank(samples: readonly Sample[]): { sums: number[]; count: number; untied: number } {
  const pooled = Float64Array.from(samples.flat()).sort()
  const [ranks, count] = [new Map<number, number>(), pooled.length]
  let ties = 0
  for (let start = 0, end = 1; start < count; start = end++) {
    while (pooled[end] === pooled[start]) end++
    ranks.set(pooled[start], (start + 1 + end) / 2)
    ties += (end - start) ** 3 - (end - start)
  }
  const sums = samples.map((sample) => sample.reduce((sum, value) => sum + (ranks.get(value) as number), 0))
  return { sums, count, untied: 1 - ties / (count ** 3 - count) }
}

/** Two-sided. `u` counts the pairs in which `first` has the larger value, and `a12` is their share. */
export function mannWhitney(
  first: Sample,
  second: Sample,
): { u: number; a12: number; p: number; isExact: boolean } {
  const { sums, count, untied } = rank([first, second])
  const pairs = first.length * second.length
  const u = sums[0] - (first.length * (first.length + 1)) / 2
  const smaller = Math.min(first.length, second.length)
  const isExact = smaller <= LARGEST_EXACT && untied === 1
  const distance = Math.abs(u - pairs / 2) - 0.5
  const p =
    distance <= 0
      ? 1
      : isExact
        ? Math.min(1, 2 * exactTail(Math.min(u, pairs - u), smaller, count - smaller))
        : normalTails(distance / Math.sqrt((pairs * (count + 1) * untied) / 12))
  return { u, a12: u / pairs, p, isExact }
}

/** The chance of a U of at most `u`. The orders that give each U are a Gaussian binomial's coefficients. */
function exactTail(u: number, smaller: number, larger: number): number {
  const ways = new Float64Array(u + 1)
  ways[0] = 1
  let orders = 1
  for (let step = 1; step <= smaller; step++) {
    for (let at = u; at >= larger + step; at--) ways[at] -= ways[at - larger - step]
    for (let at = step; at <= u; at++) ways[at] += ways[at - step]
    orders = (orders * (larger + step)) / step
  }
  return ways.reduce((sum, some) => sum + some) / orders
}

/** What samples of these sizes would give if all of one were below all of the other. */
export function separatedP(firstSize: number, secondSize: number): number {
  const values = Array.from({ length: firstSize + secondSize }, (_, index) => index)
  return mannWhitney(values.slice(0, firstSize), values.slice(firstSize)).p
}

export function kruskalWallis(samples: readonly Sample[]): { h: number; p: number } {
  const { sums, count, untied } = rank(samples)
  if (untied === 0) return { h: 0, p: 1 }
  const spread = samples.reduce(
    (total, { length }, index) => total + length * (sums[index] / length - (count + 1) / 2) ** 2,
    0,
  )
  const h = (12 * spread) / (count * (count + 1) * untied)
  return { h, p: chiSquaredTail(h, samples.length - 1) }
}
