import type { Measures } from '#engine/individual.ts'
import type { Judge, Model, Rows } from '#engine/model.ts'
import { Random } from '#engine/random.ts'
import type { Dataset } from '#shared/dataset.ts'
import { counted } from '#shared/numbers.ts'
import { InputError } from '#shared/problems.ts'
import type { TableSettings } from './index.ts'
import { Part, rowsAt } from './part.ts'

const ERRORS = ['mse', 'rmse', 'mae', 'r2']

export class TableJudge implements Judge {
  readonly inputs: readonly string[]
  readonly outputs: readonly string[]
  readonly measures: readonly string[]
  readonly withheld: ReadonlyMap<string, string>
  readonly range: readonly [number, number]
  readonly training: Part
  readonly validation: Part | undefined
  private readonly dataset: Dataset
  /** The training rows in a random order, so that any start of it is a fair sample. */
  private readonly shuffled: Int32Array
  private readonly samples = new Map<number, readonly Rows[]>()

  constructor(dataset: Dataset, { validation, split, splitSeed }: TableSettings) {
    const count = dataset.targets[0].values.length
    const kept = count - (validation > 0 ? Math.max(1, Math.round(validation * count)) : 0)
    if (kept < 1) throw new InputError(`Of ${counted(count, 'row')}, none is left to train on.`)
    const order = Int32Array.from({ length: count }, (_, row) => row)
    new Random(splitSeed).shuffle(order, 0, split === 'last' ? kept : count)
    const isWhole = dataset.targets.every(({ values }) => values.every(Number.isInteger))
    this.dataset = dataset
    this.shuffled = order.subarray(0, kept)
    this.training = new Part(dataset, this.shuffled.toSorted(), isWhole)
    this.validation =
      kept < count ? new Part(dataset, order.subarray(kept).toSorted(), isWhole, this.shuffled) : undefined
    const answers = this.training.rows.flatMap(({ targets }) => targets)
    const [lowest, highest] = [Math.min, Math.max].map((extreme) =>
      answers.reduce((most, values) => values.reduce((a, b) => extreme(a, b), most), answers[0][0]),
    )
    this.range = [lowest, highest]
    this.inputs = dataset.inputs.map(({ name }) => name)
    this.outputs = dataset.targets.map(({ name }) => name)
    this.measures = isWhole ? [...ERRORS, 'accuracy'] : ERRORS
    const unseen = 'The search must never see the validation rows, or they would test nothing.'
    const withheld = new Map([...ERRORS, 'accuracy'].map((name) => [`validation.${name}`, unseen]))
    if (!isWhole) withheld.set('accuracy', 'Accuracy needs targets that are classes or whole numbers.')
    this.withheld = withheld
  }

  measure(model: Model): Measures {
    const measures = this.training.measure(model)
    if (!this.validation) return measures
    const { mse, rmse, mae, r2, accuracy } = this.validation.measure(model)
    measures['validation.mse'] = mse
    measures['validation.rmse'] = rmse
    measures['validation.mae'] = mae
    measures['validation.r2'] = r2
    if (accuracy !== undefined) measures['validation.accuracy'] = accuracy
    return measures
  }

  trainingRows(most = Infinity): readonly Rows[] {
    if (most >= this.shuffled.length) return this.training.rows
    if (!this.samples.has(most)) this.samples.set(most, rowsAt(this.dataset, this.shuffled.subarray(0, most)))
    return this.samples.get(most) as readonly Rows[]
  }
}
