import { Random } from '#engine/random.ts'

type Point = readonly number[]

/** By the number of objectives, the largest front whose exact volume takes no more than some tens of milliseconds. */
const MOST_EXACT = [Infinity, Infinity, Infinity, 4000, 1000, 300, 100, 50, 30]
const MOST_EXACT_BEYOND = 16
const SAMPLES = 50_000
const MOST_SAMPLING_WORK = 5e6

/** Whether the volume of so many points is estimated, to about 1%, rather than exact. */
export const isEstimated = (points: number, objectives: number): boolean =>
  points > (MOST_EXACT[objectives] ?? MOST_EXACT_BEYOND)

/**
 * The volume that the points dominate, up to `reference`. `signs` turn objectives into costs. A point
 * that is infinite, or no better than the reference on some objective, adds nothing.
 */
export function hypervolume(points: readonly Point[], reference: Point, signs: Point): number {
  // As gains over the reference, every box has a corner at the origin.
  const gains = points
    .map((point) => point.map((value, axis) => signs[axis] * (reference[axis] - value)))
    .filter((gain) => gain.every((length) => length > 0 && length < Infinity))
  if (gains.length === 0) return 0
  return isEstimated(gains.length, signs.length) ? estimate(gains) : exact(gains, signs.length)
}

function boxVolume(gain: Point, axes = gain.length): number {
  let volume = 1
  for (let axis = 0; axis < axes; axis++) volume *= gain[axis]
  return volume
}

function covers(gain: Point, spot: Point, axes: number): boolean {
  for (let axis = 0; axis < axes; axis++) if (gain[axis] < spot[axis]) return false
  return true
}

/**
 * Over the first `axes` axes. From the longest on the last axis down, each box adds what those before
 * it leave uncovered (While, Bradstreet and Barone's WFG). It reorders `gains`.
 */
function exact(gains: Point[], axes: number): number {
  const last = axes - 1
  gains.sort((first, second) => second[last] - first[last])
  if (axes === 1) return gains[0][0]
  let [volume, reached] = [0, 0]
  if (axes === 2) {
    for (const [width, height] of gains) {
      if (width > reached) volume += height * (width - reached)
      reached = Math.max(reached, width)
    }
    return volume
  }
  let before: Point[] = []
  for (const gain of gains) {
    if (before.some((other) => covers(other, gain, last))) continue
    const overlaps = before.map((other) => other.map((length, axis) => Math.min(length, gain[axis])))
    volume += gain[last] * (boxVolume(gain, last) - exact(overlaps, last))
    before = before.filter((other) => !covers(gain, other, last))
    before.push(gain)
  }
  return volume
}

/**
 * Samples whichever is smaller: the box around them all, or the boxes one by one, where a spot counts
 * for its share of those that cover it (Karp and Luby).
 */
function estimate(gains: readonly Point[]): number {
  const [random, axes] = [new Random(1), gains[0].length]
  const volumes = gains.map((gain) => boxVolume(gain))
  const total = volumes.reduce((sum, volume) => sum + volume, 0)
  const bounds = gains.reduce((most, gain) => most.map((length, axis) => Math.max(length, gain[axis])))
  const spotIn = (box: Point): Point => box.map((length) => length * random.share())
  let [box, passed, union] = [0, volumes[0], 0]
  if (boxVolume(bounds) < total) {
    for (let sample = 0; sample < SAMPLES; sample++) {
      const spot = spotIn(bounds)
      if (gains.some((gain) => covers(gain, spot, axes))) union++
    }
    return (union / SAMPLES) * boxVolume(bounds)
  }
  const samples = Math.min(SAMPLES, Math.ceil(MOST_SAMPLING_WORK / gains.length))
  for (let sample = 0; sample < samples; sample++) {
    while (passed < ((sample + 0.5) / samples) * total) passed += volumes[++box]
    const spot = spotIn(gains[box])
    let covering = 0
    for (const gain of gains) if (covers(gain, spot, axes)) covering++
    union += 1 / covering
  }
  return (union / samples) * total
}

/** A tenth of the points' range beyond the worst of them, so that the ends of a front count too. */
export function referenceBeyond(points: readonly Point[], signs: Point): number[] {
  return signs.map((sign, axis) => {
    let [best, worst] = [Infinity, -Infinity]
    for (const point of points) {
      const cost = sign * point[axis]
      if (Number.isFinite(cost)) [best, worst] = [Math.min(best, cost), Math.max(worst, cost)]
    }
    return best > worst ? 0 : sign * (worst + ((worst - best) / 10 || 1))
  })
}
