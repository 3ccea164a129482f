import { isCopy, type Scored } from '#engine/individual.ts'
import type { Ranking } from '#engine/ranking.ts'
import type { BirthsPoint, Series } from '#shared/subjects/dashboard.ts'
import type { Pacer } from '#shared/pacer.ts'
import type { History } from './history.ts'
import { SeenGenomes } from './seenGenomes.ts'
import type { SeriesMaker } from './series.ts'

const MOST_POINTS = 120

interface Births extends History {
  bornIn(generation: number): number[]
  wholeBytes(id: number): Uint8Array
}

/** Counts every birth from generation `first` on: by which operator, whether it was a gain, and whether it was new. */
export class BirthSeries implements SeriesMaker<BirthsPoint> {
  private readonly history: Births
  private readonly ranking: Ranking
  private readonly first: number
  private readonly keyOf: (id: number) => Uint8Array
  private readonly seen = new SeenGenomes()
  private points: BirthsPoint[] = []
  /** Generations in a point. It doubles as the run grows. */
  private width = 1
  private next: number
  private living = new Map<number, Scored>()

  /** Two are the same solution if `keyOf` gives them the same bytes. */
  constructor(
    history: Births,
    ranking: Ranking,
    first: number,
    keyOf = (id: number) => history.wholeBytes(id),
  ) {
    this.keyOf = keyOf
    this.history = history
    this.ranking = ranking
    this.first = this.next = first
  }

  async upTo(latest: number, pacer: Pacer, isLate: () => boolean): Promise<Series<BirthsPoint>> {
    while (this.next <= latest) {
      if (!pacer.isDue(1 + this.count(this.next++))) continue
      if (isLate()) break
      await pacer.rest()
    }
    const progress = this.next > latest ? 1 : (this.next - this.first) / (latest + 1 - this.first)
    return { points: this.points.map((point) => joined([point])), progress }
  }

  /** Gives the number born. */
  private count(generation: number): number {
    const { history, living } = this
    const point = this.pointFor(generation)
    const entryOf = (id: number): Scored => living.get(id) ?? history.entry(id)
    const born = history.bornIn(generation)
    for (const id of born) {
      const child = history.entry(id)
      living.set(id, child)
      const isFresh = this.seen.add(this.keyOf(id))
      if (isCopy(child)) continue
      point.born++
      if (isFresh) point.fresh++
      if (child.parents.length === 0) continue
      const tally = (point.operators[child.operator] ??= { uses: 0, gains: 0 })
      tally.uses++
      if (child.parents.every((parent) => this.ranking.gains(child, entryOf(parent)))) tally.gains++
    }
    this.living = new Map()
    for (const id of history.members(generation)) this.living.set(id, entryOf(id))
    return born.length
  }

  private pointFor(generation: number): BirthsPoint {
    if ((generation - this.first) % this.width === 0) {
      if (this.points.length === MOST_POINTS) {
        const { points } = this
        this.points = Array.from({ length: MOST_POINTS / 2 }, (_, half) =>
          joined(points.slice(2 * half, 2 * half + 2)),
        )
        this.width *= 2
      }
      this.points.push({ from: generation, generation, born: 0, fresh: 0, operators: {} })
    }
    return Object.assign(this.points[this.points.length - 1], { generation })
  }
}

function joined(points: readonly BirthsPoint[]): BirthsPoint {
  const whole: BirthsPoint = { from: points[0].from, generation: 0, born: 0, fresh: 0, operators: {} }
  for (const { generation, born, fresh, operators } of points) {
    whole.generation = generation
    whole.born += born
    whole.fresh += fresh
    for (const [name, { uses, gains }] of Object.entries(operators)) {
      const tally = (whole.operators[name] ??= { uses: 0, gains: 0 })
      tally.uses += uses
      tally.gains += gains
    }
  }
  return whole
}
