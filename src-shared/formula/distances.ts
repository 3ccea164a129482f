import { FormulaFailure } from './scope.ts'

export type Point = readonly [number, number]

export const METRICS = ['euclidean', 'great-circle', 'EUC_2D', 'CEIL_2D', 'ATT', 'GEO'] as const
export type Metric = (typeof METRICS)[number]

/** Beyond this a table of every pair costs more memory than it saves time. */
const MOST_TABULATED = 2000
const EARTH_KILOMETRES = 6371.0088

const squared = ([x1, y1]: Point, [x2, y2]: Point): number => (x1 - x2) ** 2 + (y1 - y2) ** 2

/** TSPLIB writes angles as DDD.MM, and fixes its own value of pi. */
function tsplibRadians(angle: number): number {
  const degrees = Math.trunc(angle)
  return (3.141592 * (degrees + (5 * (angle - degrees)) / 3)) / 180
}

/** The capitals are TSPLIB's, each with that format's own rounding (Reinelt 1995). */
const MEASURES: Record<Metric, (from: Point, to: Point) => number> = {
  euclidean: (from, to) => Math.sqrt(squared(from, to)),
  EUC_2D: (from, to) => Math.round(Math.sqrt(squared(from, to))),
  CEIL_2D: (from, to) => Math.ceil(Math.sqrt(squared(from, to))),
  ATT: (from, to) => Math.ceil(Math.sqrt(squared(from, to) / 10)),
  GEO(from, to) {
    const [latitude1, longitude1, latitude2, longitude2] = [...from, ...to].map(tsplibRadians)
    const across = Math.cos(longitude1 - longitude2)
    const cosine =
      0.5 * ((1 + across) * Math.cos(latitude1 - latitude2) - (1 - across) * Math.cos(latitude1 + latitude2))
    return Math.trunc(6378.388 * Math.acos(Math.min(1, cosine)) + 1)
  },
  'great-circle'(from, to) {
    const [latitude1, longitude1, latitude2, longitude2] = [...from, ...to].map(
      (angle) => (angle * Math.PI) / 180,
    )
    const haversine = (angle: number): number => Math.sin(angle / 2) ** 2
    const chord =
      haversine(latitude2 - latitude1) +
      Math.cos(latitude1) * Math.cos(latitude2) * haversine(longitude2 - longitude1)
    return 2 * EARTH_KILOMETRES * Math.asin(Math.min(1, Math.sqrt(chord)))
  },
}

/** How far it is from each of some places to each other. Places are numbered from 0. */
export class Distances {
  readonly count: number
  private readonly measure: (from: number, to: number) => number
  private table: Float64Array | undefined

  static ofPoints(points: readonly Point[], metric: Metric): Distances {
    return new Distances(points.length, (from, to) =>
      from === to ? 0 : MEASURES[metric](points[from], points[to]),
    )
  }

  constructor(count: number, measure: (from: number, to: number) => number) {
    this.count = count
    this.measure = measure
  }

  between(from: number, to: number): number {
    const { count } = this
    if (count > MOST_TABULATED) return this.measure(from, to)
    return (this.table ?? this.tabulate())[from * count + to]
  }

  /** The length of a journey through `stops`, and if it is closed, back to the first. */
  along(stops: ArrayLike<number>, isClosed: boolean): number {
    let total = 0
    for (let index = 0; index < stops.length; index++) {
      const stop = stops[index]
      if (stop >>> 0 !== stop || stop >= this.count)
        throw new FormulaFailure(`There is no place ${stop}: they go from 0 to ${this.count - 1}.`)
      if (index > 0) total += this.between(stops[index - 1], stop)
    }
    return isClosed && stops.length > 1 ? total + this.between(stops[stops.length - 1], stops[0]) : total
  }

  private tabulate(): Float64Array {
    const { count } = this
    return (this.table = new Float64Array(count * count).map((_, index) =>
      this.measure(Math.floor(index / count), index % count),
    ))
  }
}
