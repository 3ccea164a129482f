// Charts of populations are worked out from the stored history when they are wanted, which costs a run nothing.
import type { Series } from '#shared/subjects/dashboard.ts'
import type { Pacer } from '#shared/pacer.ts'
import { spacedGenerations } from '#shared/subjects/runs.ts'

const MOST_POINTS = 160

/** Goes on until it reaches `latest`, or `isLate` says that an answer is due. */
export interface SeriesMaker<Point> {
  upTo(latest: number, pacer: Pacer, isLate: () => boolean): Promise<Series<Point>>
}

/** Measures evenly spaced generations from `first` on, each only once. */
export class SampledSeries<Point> implements SeriesMaker<Point> {
  private readonly first: number
  private readonly measure: (generation: number) => Point
  private readonly known = new Map<number, Point>()

  constructor(first: number, measure: (generation: number) => Point) {
    this.first = first
    this.measure = measure
  }

  async upTo(latest: number, pacer: Pacer, isLate: () => boolean): Promise<Series<Point>> {
    const wanted = spacedGenerations(this.first, latest, MOST_POINTS)
    for (const generation of this.known.keys())
      if (!wanted.includes(generation)) this.known.delete(generation)
    const points: Point[] = []
    for (const generation of wanted) {
      const isNew = !this.known.has(generation)
      if (isNew) this.known.set(generation, this.measure(generation))
      points.push(this.known.get(generation) as Point)
      if (isNew && isLate()) break
      if (pacer.isDue(Infinity)) await pacer.rest()
    }
    return { points, progress: wanted.length === 0 ? 1 : points.length / wanted.length }
  }
}
