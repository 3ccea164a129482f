import { isBinary, type Column, type Dataset, type TableChoice } from '#shared/dataset.ts'
import { PROJECT_FORMAT } from '#shared/projects.ts'

const FORMULA_NODES = ['add', 'sub', 'mul', 'div', 'square', 'sqrt', 'exp', 'log', 'sin', 'cos', 'parameter']
const GATES = ['and', 'or', 'xor', 'nand', 'nor', 'not']
/** With fewer rows, those held back would be missed in training and too few to test anything. */
const FEWEST_TO_SPLIT = 30

/** A share of the variance that only the true law gets under. Mere approximations reach 1e-12. */
const EXACT = 1e-22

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

/** The project that importing a table writes. */
export function tableProject(name: string, choice: TableChoice, { inputs, targets }: Dataset): object {
  const isLogic = [...inputs, ...targets].every(isBinary)
  const isAllNeeded = targets[0].values.length < FEWEST_TO_SPLIT || (isLogic && isComplete(inputs))
  const evaluator = { kind: 'table', ...choice, validation: isAllNeeded ? 0 : 0.2 }
  const project = { format: PROJECT_FORMAT, name }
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
  const variance = targets.reduce((total, target) => total + varianceOf(target), 0) / targets.length
  const columns = Math.min(200, 20 * targets.length + 3 * inputs.length)
  const price = priceOfNode(targets[0].values.length * (1 - evaluator.validation))
  const target = Number.isFinite(variance) ? Number((EXACT * variance).toPrecision(2)) : 0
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
    stop: { seconds: 60, ...(!isClasses && { target }) },
  }
}
