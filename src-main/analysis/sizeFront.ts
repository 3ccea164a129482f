import type { Measures } from '#engine/individual.ts'
import type { Plan } from '#engine/plan.ts'
import type { Series } from '#shared/subjects/dashboard.ts'
import { TOLERANCE, type SizePoint } from '#shared/subjects/fit.ts'
import type { Pacer } from '#shared/pacer.ts'
import type { History } from './history.ts'
import type { SeriesMaker } from './series.ts'

/** These rise to 1 as a fit gets better. */
const SCORES = ['r2', 'accuracy']
const ERRORS = ['mse', 'rmse', 'mae', ...SCORES]
/** A share of the variance that only rounding leaves unexplained. */
const ROUNDING = 1e-15

interface Births extends History {
  bornIn(generation: number): number[]
  soundFitness(id: number): number[] | undefined
  wholeBytes(id: number): Uint8Array
}

/** The measure that the project's goals name first. */
const measureOf = ({ goals }: Plan): string => goals.measures.find((name) => ERRORS.includes(name)) ?? 'mse'

export const errorNameOf = (plan: Plan): string =>
  (SCORES.includes(measureOf(plan)) ? '1 − ' : '') + measureOf(plan)

/** Validation has no say, or it would no longer test the one that is chosen. */
export function simplestOf(points: readonly SizePoint[]): SizePoint | undefined {
  return points.find(
    ({ error, isExact }) => isExact || error <= (1 + TOLERANCE) * points[points.length - 1].error,
  )
}

/** One function, written in two ways, has two errors that differ in their last digits. */
const isGain = (smaller: SizePoint, { error }: SizePoint): boolean =>
  !smaller.isExact && error < smaller.error * (1 - 1e-9)

/** Of all who were ever born, those with less error than any that is no larger. Smallest first. */
export class SizeSweep implements SeriesMaker<SizePoint> {
  private readonly history: Births
  private readonly plan: Plan
  private readonly measure: string
  /** The objective that is the size, if any. */
  private readonly sizeObjective: number
  private points: SizePoint[] = []
  private next = 0

  constructor(history: Births, plan: Plan) {
    this.history = history
    this.plan = plan
    this.measure = measureOf(plan)
    this.sizeObjective = plan.project.objectives.findIndex(({ name, formula = name }) => formula === 'size')
  }

  async upTo(latest: number, pacer: Pacer, isLate: () => boolean): Promise<Series<SizePoint>> {
    while (this.next <= latest) {
      const born = this.history.bornIn(this.next++)
      for (const id of born) this.consider(id)
      if (!pacer.isDue(1 + born.length)) continue
      if (isLate()) break
      await pacer.rest()
    }
    const points = this.points.filter((point, place) => place === 0 || isGain(this.points[place - 1], point))
    return { points, progress: this.next > latest ? 1 : this.next / (latest + 1) }
  }

  private errorIn(measures: Measures, prefix = ''): number | undefined {
    const value: number | undefined = measures[prefix + this.measure]
    return value !== undefined && SCORES.includes(this.measure) ? 1 - value : value
  }

  private consider(id: number): void {
    const { history, points } = this
    const { representation } = this.plan
    const fitness = history.soundFitness(id)
    const measures = fitness && history.measuresOf(id)
    const error = (measures && this.errorIn(measures)) ?? Infinity
    // Reading a genome is the dear part, and nothing can be smaller than one without nodes.
    if (!fitness || !measures || !(error < (points[0]?.size === 0 ? points[0].error : Infinity))) return
    const size =
      fitness[this.sizeObjective] ?? representation.size(representation.decode(history.wholeBytes(id)))
    if (points.some((point) => point.size <= size && point.error <= error)) return
    const isExact = this.measure !== 'accuracy' && measures.r2 >= 1 - ROUNDING
    this.points = [
      ...points.filter((point) => point.size < size),
      { id, size, error, validation: this.errorIn(measures, 'validation.'), isExact },
      ...points.filter((point) => point.size > size && point.error < error),
    ]
  }
}
