// What a function predicts for each row of a table, boiled down to what a screen can show.
import type { Model, Rows } from '#engine/model.ts'
import { Random } from '#engine/random.ts'
import type { Confusion, FitPoint, Scatter } from '#shared/subjects/fit.ts'
import type { Pacer } from '#shared/pacer.ts'

/** The parts share these by their rows, but none has fewer than the least. */
const POINTS = { most: 3000, least: 300 }
/** Of each part. */
const WORST_KEPT = 100
const MOST_BINS = 41
/** The share of residuals at each end that a histogram may leave out, so that a few cannot squeeze the rest into one bar. */
const TAIL = 0.005
const CURVE_POINTS = 400

export interface TablePart {
  /** Where each row is in the table. */
  places: Int32Array
  rows: readonly Rows[]
}

/** A column for each of `outputs`, over all the rows of a part. */
export async function predict(
  model: Model,
  part: TablePart,
  outputs: readonly number[],
  pacer: Pacer,
): Promise<Float64Array[]> {
  const whole = outputs.map(() => new Float64Array(part.places.length))
  let done = 0
  for (const { inputs, count } of part.rows) {
    const columns = model.columns(inputs, count)
    outputs.forEach((output, place) => whole[place].set(columns[output].subarray(0, count), done))
    done += count
    if (pacer.isDue(count)) await pacer.rest()
  }
  return whole
}

export interface Predictions {
  places: Int32Array
  predicted: Float64Array[]
}

const ascending = (values: Float64Array): Float64Array => values.filter(Number.isFinite).sort()

function sample(
  { places, predicted: [predicted] }: Predictions,
  residuals: Float64Array,
  actual: Float64Array,
  input: Float64Array,
): Scatter['parts'][number] {
  const room = Math.max(POINTS.least, Math.round((POINTS.most * places.length) / actual.length))
  const finite = Int32Array.from(places.keys()).filter((row) => Number.isFinite(residuals[row]))
  let [shown, worst] = [finite, 0]
  if (finite.length > room) {
    // Shuffled rather than evenly spaced, which could fall into step with a pattern in the rows.
    new Random(0).shuffle(finite, 0, finite.length)
    const limit = ascending(residuals.map(Math.abs))[finite.length - WORST_KEPT]
    const isWorse = (row: number): boolean => Math.abs(residuals[row]) > limit
    const worse = finite.filter(isWorse)
    const level = finite
      .filter((row) => Math.abs(residuals[row]) === limit)
      .slice(0, WORST_KEPT - worse.length)
    const kept = new Set([...worse, ...level])
    shown = Int32Array.of(...kept, ...finite.filter((row) => !kept.has(row)).slice(0, room - kept.size))
    worst = kept.size
  }
  const points = Array.from(shown, (row): FitPoint => ({
    row: places[row] + 1,
    input: input[places[row]],
    actual: actual[places[row]],
    predicted: predicted[row],
  }))
  return { rows: places.length, lost: places.length - finite.length, worst, points }
}

function histogramOf(parts: readonly Float64Array[]): Scatter['histogram'] {
  const all = new Float64Array(parts.reduce((total, { length }) => total + length, 0))
  parts.reduce((at, residuals) => (all.set(residuals, at), at + residuals.length), 0)
  const sorted = ascending(all)
  const cut = Math.floor(TAIL * sorted.length)
  const [low = 0, high = 0] = [sorted[cut], sorted[sorted.length - 1 - cut]]
  const bins = high > low ? Math.min(MOST_BINS, Math.ceil(Math.sqrt(sorted.length))) : 1
  const width = high / bins - low / bins
  let beyond = 0
  const counts = parts.map((residuals) => {
    const own = Array<number>(bins).fill(0)
    for (const residual of residuals) {
      if (residual >= low && residual <= high)
        own[Math.min(bins - 1, Math.floor((residual - low) / width) || 0)]++
      else if (Number.isFinite(residual)) beyond++
    }
    return own
  })
  return { low, width, counts, beyond }
}

/** A residual is the actual value less the predicted one. */
export function scatterOf(parts: readonly Predictions[], actual: Float64Array, input: Float64Array): Scatter {
  const residuals = parts.map(({ places, predicted }) =>
    predicted[0].map((value, row) => actual[places[row]] - value),
  )
  return {
    kind: 'scatter',
    parts: parts.map((part, place) => sample(part, residuals[place], actual, input)),
    histogram: histogramOf(residuals),
  }
}

export const rangeOf = (values: Float64Array): [low: number, high: number] => [
  values.reduce((a, b) => Math.min(a, b)),
  values.reduce((a, b) => Math.max(a, b)),
]

export function curveOf(model: Model, output: number, input: Float64Array): Scatter['curve'] {
  const [low, high] = rangeOf(input)
  const across = Float64Array.from({ length: CURVE_POINTS }, (_, place) => {
    const share = place / (CURVE_POINTS - 1)
    return low * (1 - share) + high * share
  })
  const up = model.columns([across], CURVE_POINTS)[output]
  return Array.from(across, (x, place) => ({ x, y: Number.isFinite(up[place]) ? up[place] : null }))
}

/** The classes are chosen as `accuracy` chooses them: the first highest of several outputs, or the whole number nearest to one. */
export function confusionOf(
  parts: readonly Predictions[],
  targets: readonly { name: string; values: Float64Array }[],
): Confusion {
  const [low, high] = rangeOf(targets[0].values)
  const isOneHot = targets.length > 1
  const classes = isOneHot
    ? targets.map(({ name }) => name)
    : Array.from({ length: high - low + 1 }, (_, place) => String(low + place))
  const classOf = (columns: readonly Float64Array[], row: number): number => {
    const chosen = columns.reduce(
      (best, column, place) => (column[row] > columns[best][row] ? place : best),
      0,
    )
    const value = columns[chosen][row]
    if (Number.isNaN(value)) return classes.length
    return isOneHot ? chosen : Math.min(high, Math.max(low, Math.floor(value + 0.5))) - low
  }
  const actual = targets.map(({ values }) => values)
  const counts = parts.map(({ places, predicted }) => {
    const table = classes.map(() => Array<number>(classes.length + 1).fill(0))
    places.forEach((place, row) => table[classOf(actual, place)][classOf(predicted, row)]++)
    return table
  })
  return { kind: 'confusion', classes, counts }
}
