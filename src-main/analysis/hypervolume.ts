import { Random } from '#engine/random.ts'

type Point = readonly number[]

/** Exact work grows about as points ^ (objectives - 2). Beyond this the volume is estimated. */
const MOST_EXACT_WORK = 3e6
const SAMPLES = 50_000

/**
 * The volume that the points dominate, up to `reference`. `signs` turn objectives into costs. A point
 * that is infinite, or no better than the reference on some objective, adds nothing.
 */
export function hypervolume(points: readonly Point[], reference: Point, signs: Point): number {
  // As gains over the reference, every box has a corner at the origin.
  const gains = points
    .map((point) => point.map((value, axis) => signs[axis] * (reference[axis] - value)))
    .filter((gain) => gain.every((length) => length > 0 && length < Infinity))
    .sort((first, second) => second[0] - first[0])
  if (gains.length === 0) return 0
  return gains.length ** (signs.length - 1) > MOST_EXACT_WORK && signs.length > 2
    ? estimate(gains)
    : sliced(gains, signs.length)
}

/** Over the first `axes` axes, of points in falling order of the first. */
function sliced(gains: readonly Point[], axes: number): number {
  if (axes === 1) return gains[0][0]
  let [volume, reached] = [0, 0]
  if (axes === 2) {
    for (const [width, height] of gains) {
      if (height > reached) volume += width * (height - reached)
      reached = Math.max(reached, height)
    }
    return volume
  }
  const last = axes - 1
  for (const level of new Set(Float64Array.from(gains, (gain) => gain[last]).sort())) {
    const reaching = gains.filter((gain) => gain[last] >= level)
    volume += (level - reached) * sliced(reaching, last)
    reached = level
  }
  return volume
}

/** Karp and Luby's estimate of a union of boxes, whose error does not grow with the number of axes. */
function estimate(gains: readonly Point[]): number {
  const random = new Random(1)
  const volumes = gains.map((gain) => gain.reduce((product, length) => product * length, 1))
  const total = volumes.reduce((sum, volume) => sum + volume, 0)
  let [box, passed, union] = [0, volumes[0], 0]
  const samples = Math.min(SAMPLES, Math.ceil(MOST_EXACT_WORK / gains.length))
  for (let sample = 0; sample < samples; sample++) {
    while (passed < ((sample + 0.5) / samples) * total) passed += volumes[++box]
    const spot = gains[box].map((length) => length * random.real())
    let covers = 0
    for (const gain of gains) if (spot.every((length, axis) => length <= gain[axis])) covers++
    union += 1 / covers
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
