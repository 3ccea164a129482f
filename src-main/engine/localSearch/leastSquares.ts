// Squared error over some rows, as a function of a genome's inner values. The factor and offset of a scaled
// output are not searched for but worked out exactly at every point (variable projection).
import { ROWS_AT_ONCE, type Model, type Rows } from '../model.ts'

/** One output's best straight line. */
export interface Line {
  factor: number
  offset: number
  /** Of the output before scaling: its mean, and the sum of its squared distances from that. */
  mean: number
  spread: number
  /** The sum of the squared errors. */
  error: number
}

/** The Gauss-Newton equations, and how strongly each value acts. */
export interface Equations {
  matrix: number[]
  right: number[]
  strengths: number[]
}

const RESIDUALS = new Float64Array(ROWS_AT_ONCE)
const ONES = new Float64Array(ROWS_AT_ONCE).fill(1)
const SUMS = new Float64Array(3)

function dot(first: Float64Array, second: Float64Array, count: number): number {
  let even = 0
  let odd = 0
  let row = 1
  // Two sums, so that each addition need not wait for the last.
  for (; row < count; row += 2) {
    even += first[row - 1] * second[row - 1]
    odd += first[row] * second[row]
  }
  return even + odd + (row === count ? first[row - 1] * second[row - 1] : 0)
}

function residualsOf(
  predicted: Float64Array,
  actual: Float64Array,
  factor: number,
  offset: number,
): Float64Array {
  for (let row = 0; row < actual.length; row++)
    RESIDUALS[row] = actual[row] - (factor * predicted[row] + offset)
  return RESIDUALS
}

/** Measured from `origin` and `mean`, so that large values lose no digits. */
function sumsOf(predicted: Float64Array, actual: Float64Array, origin: number, mean: number): Float64Array {
  let total = 0
  let squares = 0
  let products = 0
  for (let row = 0; row < actual.length; row++) {
    const value = predicted[row] - origin
    total += value
    squares += value * value
    products += value * (actual[row] - mean)
  }
  SUMS[0] = total
  SUMS[1] = squares
  SUMS[2] = products
  return SUMS
}

const zeros = (length: number): number[] => Array<number>(length).fill(0)

export class LeastSquares {
  readonly count: number
  private readonly rows: readonly Rows[]
  private readonly isScaled: boolean
  private readonly targets: readonly { mean: number; spread: number }[]
  private latest: readonly Float64Array[] = []

  constructor(rows: readonly Rows[], isScaled: boolean) {
    this.rows = rows
    this.isScaled = isScaled
    this.count = rows.reduce((total, { count }) => total + count, 0)
    this.targets = rows[0].targets.map((_, output) => {
      const sum = (of: (value: number) => number): number =>
        rows.reduce(
          (total, { targets }) => targets[output].reduce((part, value) => part + of(value), total),
          0,
        )
      const mean = sum((value) => value) / this.count
      return { mean, spread: sum((value) => (value - mean) ** 2) }
    })
  }

  /** `model` has factors of 1 and offsets of 0. */
  lines(model: Model): Line[] {
    const { targets, count, isScaled } = this
    const sums = targets.map(() => ({ origin: NaN, total: 0, squares: 0, products: 0 }))
    for (const rows of this.rows) {
      this.latest = model.columns(rows.inputs, rows.count)
      for (let output = 0; output < targets.length; output++) {
        const [predicted, sum] = [this.latest[output], sums[output]]
        if (!isScaled) {
          sum.squares += dot(residualsOf(predicted, rows.targets[output], 1, 0), RESIDUALS, rows.count)
          continue
        }
        if (rows === this.rows[0]) sum.origin = predicted[0]
        sumsOf(predicted, rows.targets[output], sum.origin, targets[output].mean)
        sum.total += SUMS[0]
        sum.squares += SUMS[1]
        sum.products += SUMS[2]
      }
    }
    return sums.map(({ origin, total, squares, products }, output): Line => {
      if (!isScaled) return { factor: 1, offset: 0, mean: 0, spread: 0, error: squares }
      const mean = origin + total / count
      const spread = squares - (total * total) / count
      // What varies only in its last digits varies by rounding, which is nothing to build on.
      const factor = spread > 1e-20 * count * mean * mean ? products / spread : 0
      const error = spread < Infinity ? Math.max(0, targets[output].spread - factor * products) : Infinity
      const line = { factor, offset: targets[output].mean - factor * mean, mean, spread, error }
      // That difference of sums has lost most of its digits by now.
      if (error < 1e-8 * targets[output].spread) line.error = this.errorOf(model, output, line)
      return line
    })
  }

  private predicted(model: Model, { inputs, count }: Rows, output: number): Float64Array {
    return (this.rows.length > 1 ? model.columns(inputs, count) : this.latest)[output]
  }

  private errorOf(model: Model, output: number, { factor, offset }: Line): number {
    let error = 0
    for (const rows of this.rows) {
      const residuals = residualsOf(this.predicted(model, rows, output), rows.targets[output], factor, offset)
      error += dot(residuals, residuals, rows.count)
    }
    return error
  }

  /** Follows `lines`, with the same model and what it gave. */
  equations(model: Model, lines: readonly Line[], size: number): Equations {
    const equations = { matrix: zeros(size * size), right: zeros(size), strengths: zeros(size) }
    const { matrix, right, strengths } = equations
    lines.forEach(({ factor, offset, mean, spread }, output) => {
      const [totals, overlaps] = [zeros(size), zeros(size)]
      const weight = factor * factor
      for (const rows of this.rows) {
        const { targets, count } = rows
        const predicted = this.predicted(model, rows, output)
        const residuals = residualsOf(predicted, targets[output], factor, offset)
        const slopes = model.slopes?.(output, count) as readonly Float64Array[]
        for (let row = 0; row < size; row++) {
          const own = weight * dot(slopes[row], slopes[row], count)
          strengths[row] += own
          matrix[row * size + row] += own
          right[row] += factor * dot(slopes[row], residuals, count)
          for (let column = 0; column < row; column++)
            matrix[row * size + column] += weight * dot(slopes[row], slopes[column], count)
          if (!this.isScaled) continue
          totals[row] += dot(slopes[row], ONES, count)
          overlaps[row] += dot(slopes[row], predicted, count)
        }
      }
      if (!this.isScaled || factor === 0) return
      // What the factor and the offset can do is taken out of each slope (Kaufman 1975).
      for (let row = 0; row < size; row++) {
        overlaps[row] -= totals[row] * mean
        for (let column = 0; column <= row; column++)
          matrix[row * size + column] -=
            weight *
            ((totals[row] * totals[column]) / this.count + (overlaps[row] * overlaps[column]) / spread)
      }
    })
    return equations
  }

  /** Each output's factor and offset. An offset that chance or rounding would explain is left out, by Schwarz's criterion. */
  scaling(lines: readonly Line[]): number[] {
    const { count } = this
    return lines.flatMap(({ factor, offset, mean, spread, error }, output) => {
      if (!Number.isFinite(factor + offset + error)) return [1, 0]
      if (factor === 0) return [0, offset]
      const leverage = spread + count * mean * mean
      const cost = (offset * offset * count * spread) / leverage
      const isNeeded = cost > (Math.log(count) * error) / count + 1e-26 * this.targets[output].spread
      return isNeeded ? [factor, offset] : [factor + (offset * count * mean) / leverage, 0]
    })
  }
}
