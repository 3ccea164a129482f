import { ROWS_AT_ONCE, type Model, type Rows } from '#engine/model.ts'
import type { Column, Dataset } from '#shared/dataset.ts'
import { TruthTable } from './truthTable.ts'

export function rowsAt({ inputs, targets }: Dataset, places: Int32Array): Rows[] {
  return Array.from({ length: Math.ceil(places.length / ROWS_AT_ONCE) }, (_, piece) => {
    const within = places.subarray(piece * ROWS_AT_ONCE, (piece + 1) * ROWS_AT_ONCE)
    const gather = ({ values }: Column): Float64Array => Float64Array.from(within, (row) => values[row])
    return { count: within.length, inputs: inputs.map(gather), targets: targets.map(gather) }
  })
}

interface Target {
  /** The sum of its squared distances from its mean. */
  spread: number
  lowest: number
  highest: number
}

/** Its range is that of the training rows alone, or the validation rows would bear on the search. */
function describe({ values }: Column, places: Int32Array, training: Int32Array): Target {
  const [lowest, highest] = [Math.min, Math.max].map((extreme) =>
    training.reduce((most, row) => extreme(most, values[row]), values[training[0]]),
  )
  // Measured from one of the values, a column that never varies has no spread at all, whatever the rounding.
  const origin = values[places[0]]
  const mean = places.reduce((total, row) => total + (values[row] - origin), 0) / places.length
  const spread = places.reduce((total, row) => total + (values[row] - origin - mean) ** 2, 0)
  // A yes or no that is always the same in training can still be answered wrongly.
  return lowest >= 0 && highest <= 1 ? { spread, lowest: 0, highest: 1 } : { spread, lowest, highest }
}

/** The training rows, or the validation rows. */
export class Part {
  /** Where each row is in the dataset. */
  readonly places: Int32Array
  readonly rows: readonly Rows[]
  private readonly targets: readonly Target[]
  /** The outputs that answer each question: one, or one for each of several classes. None if accuracy means nothing. */
  private readonly questions: readonly number[][]
  private readonly truthTable: TruthTable | undefined
  private readonly squares: Float64Array

  constructor(dataset: Dataset, places: Int32Array, isWhole: boolean, training = places) {
    const { targets } = dataset
    this.places = places
    this.rows = rowsAt(dataset, places)
    this.targets = targets.map((column) => describe(column, places, training))
    this.squares = new Float64Array(targets.length)
    const questions = Map.groupBy(targets.keys(), (output) => targets[output].classOf ?? output)
    this.questions = isWhole ? [...questions.values()] : []
    this.truthTable = this.questions.length === targets.length ? TruthTable.of(dataset, places) : undefined
  }

  /** A prediction that is no finite number is infinitely wrong. */
  measure(model: Model): Record<string, number> {
    const { squares, targets, questions, places } = this
    let distance = 0
    let hits = 0
    if (this.truthTable?.countMisses(model, squares)) {
      for (const misses of squares) distance += misses
      hits = places.length * targets.length - distance
    } else {
      squares.fill(0)
      for (const rows of this.rows) {
        const predicted = model.columns(rows.inputs, rows.count)
        for (let output = 0; output < targets.length; output++)
          distance += addErrors(predicted[output], rows.targets[output], squares, output)
        for (const outputs of questions)
          hits +=
            outputs.length > 1
              ? countChosen(predicted, rows, outputs)
              : countRounded(predicted[outputs[0]], rows.targets[outputs[0]], targets[outputs[0]])
      }
    }
    let total = 0
    let explained = 0
    for (let output = 0; output < targets.length; output++) {
      const error = Number.isNaN(squares[output]) ? Infinity : squares[output]
      const { spread } = targets[output]
      total += error
      explained +=
        spread > 0 && error < Infinity ? 1 - error / spread : error < Infinity ? Number(error === 0) : -error
    }
    const cells = places.length * targets.length
    const measures: Record<string, number> = {
      mse: total / cells,
      rmse: Math.sqrt(total / cells),
      mae: Number.isNaN(distance) ? Infinity : distance / cells,
      r2: explained / targets.length,
    }
    if (questions.length > 0) measures.accuracy = hits / (places.length * questions.length)
    return measures
  }
}

/** Adds the squared errors to an output's total, and gives the sum of the absolute ones. */
function addErrors(
  predicted: Float64Array,
  actual: Float64Array,
  totals: Float64Array,
  output: number,
): number {
  const odd = actual.length & 1
  const first = odd ? predicted[0] - actual[0] : 0
  let squares = first * first
  let distance = Math.abs(first)
  // In pairs, so that fewer additions wait for the one before.
  for (let row = odd; row < actual.length; row += 2) {
    const one = predicted[row] - actual[row]
    const other = predicted[row + 1] - actual[row + 1]
    squares += one * one + other * other
    distance += Math.abs(one) + Math.abs(other)
  }
  totals[output] += squares
  return distance
}

/** A prediction stands for the nearest whole number within the target's range. */
function countRounded(predicted: Float64Array, actual: Float64Array, { lowest, highest }: Target): number {
  let hits = 0
  for (let row = 0; row < actual.length; row++)
    if (Math.min(highest, Math.max(lowest, Math.floor(predicted[row] + 0.5))) === actual[row]) hits++
  return hits
}

/** The class that is chosen is the first with the highest output. */
function countChosen(
  predicted: readonly Float64Array[],
  { count, targets }: Rows,
  outputs: number[],
): number {
  let hits = 0
  for (let row = 0; row < count; row++) {
    let chosen = outputs[0]
    for (const output of outputs) if (predicted[output][row] > predicted[chosen][row]) chosen = output
    if (!Number.isNaN(predicted[chosen][row])) hits += targets[chosen][row]
  }
  return hits
}
