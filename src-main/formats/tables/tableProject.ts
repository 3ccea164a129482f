import { isBinary, type Column, type Dataset, type TableChoice } from '#shared/dataset.ts'
import { formatDigits } from '#shared/numbers.ts'
import { PROJECT_FORMAT } from '#shared/subjects/projects.ts'

const FORMULA_NODES = ['add', 'sub', 'mul', 'div', 'square', 'sqrt', 'exp', 'log', 'sin', 'cos', 'parameter']
const GATES = ['and', 'or', 'xor', 'nand', 'nor', 'not']
/** With fewer rows, those held back would be missed in training and too few to test anything. */
const FEWEST_TO_SPLIT = 30

/** A share of the variance that only the true law gets under. Mere approximations reach 1e-12. */
const EXACT = 1e-22
/** A network only ever approximates. */
const CLOSE = 1e-6
/** Beyond this, either way, a column is far from ±1. */
const USUAL_SCALE = 10
const MOST_NAMED = 5

/** Classes are told apart long before the error is 0. Without this in their cost, nodes would pile up to sharpen the step. */
const SHARP_ENOUGH = 0.02

function varianceOf({ values }: Column): number {
  const mean = values.reduce((total, value) => total + value, 0) / values.length
  return values.reduce((total, value) => total + (value - mean) ** 2, 0) / values.length
}

/** Whether inputs of 0 and 1 come in every combination. */
function isComplete(inputs: readonly Column[]): boolean {
  const combinations = inputs[0].values.map((_, row) =>
    inputs.reduce((bits, { values }) => 2 * bits + values[row], 0),
  )
  return new Set(combinations).size === 2 ** inputs.length
}

/** By how much a node must cut the error, or it only fits noise. It is Schwarz's criterion, with a node as a parameter. */
const priceOfNode = (rows: number): number =>
  Number(Math.min(1.2, Math.max(1.02, rows ** (1 / rows))).toFixed(2))

/** Nothing rescales a column, and weights start within ±1. */
export function notesOnScale({ inputs, targets }: Dataset): string[] {
  const far = [...inputs, ...targets].flatMap(({ name, values }) => {
    const [low, high] = [Math.min, Math.max].map((extreme) => values.reduce((a, b) => extreme(a, b)))
    const isFar = Math.max(-low, high) > USUAL_SCALE || (high > low && high - low < 1 / USUAL_SCALE)
    const shown = (value: number): string => (value === 0 ? '0' : formatDigits(value, 4))
    return isFar ? [`"${name}" (${shown(low)} to ${shown(high)})`] : []
  })
  const rest = far.length > MOST_NAMED ? ` and ${far.length - MOST_NAMED} more` : ''
  return far.length === 0
    ? []
    : [
        `A network learns best from columns that span about -1 to 1, and Cultivar does not rescale them. Far from that: ${far.slice(0, MOST_NAMED).join(', ')}${rest}. If the fit is poor, rescale the table, or evolve a formula instead.`,
      ]
}

/** The project that importing a table writes. */
export function tableProject(
  name: string,
  choice: TableChoice,
  { inputs, targets }: Dataset,
  isNetwork = false,
): object {
  const isLogic = [...inputs, ...targets].every(isBinary)
  const isAllNeeded = targets[0].values.length < FEWEST_TO_SPLIT || (isLogic && isComplete(inputs))
  const evaluator = { kind: 'table', ...choice, validation: isAllNeeded ? 0 : 0.2 }
  const project = { format: PROJECT_FORMAT, name }
  const variance = targets.reduce((total, target) => total + varianceOf(target), 0) / targets.length
  const targetAt = (share: number): number =>
    Number.isFinite(variance) ? Number((share * variance).toPrecision(2)) : 0
  if (isNetwork)
    return {
      ...project,
      representation: { kind: 'neat', ...(!isLogic && { activations: ['tanh', 'relu', 'sigmoid'] }) },
      evaluator,
      objectives: [{ name: 'mse', goal: 'minimize' }],
      stop: { seconds: 60, target: targetAt(CLOSE) },
    }
  if (isLogic)
    return {
      ...project,
      representation: {
        kind: 'cgp',
        rows: 1,
        columns: Math.min(1000, 80 + 20 * targets.length),
        nodes: GATES,
      },
      evaluator,
      objectives: [{ name: 'mse', goal: 'minimize' }],
      stop: { seconds: 60, target: 0 },
    }
  const columns = Math.min(200, 20 * targets.length + 3 * inputs.length)
  const price = priceOfNode(targets[0].values.length * (1 - evaluator.validation))
  const isClasses = targets.every(isBinary)
  const error = isClasses ? `(mse + ${SHARP_ENOUGH})` : 'mse'
  return {
    ...project,
    representation: { kind: 'cgp', rows: 1, columns, nodes: FORMULA_NODES, scaled: true },
    evaluator,
    objectives: [
      { name: 'cost', goal: 'minimize', formula: `${error} * ${price}^size` },
      { name: 'size', goal: 'minimize' },
    ],
    stop: { seconds: 60, ...(!isClasses && { target: targetAt(EXACT) }) },
  }
}
