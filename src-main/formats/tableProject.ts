import type { Column, Dataset, TableChoice } from '#shared/dataset.ts'
import { PROJECT_FORMAT } from '#shared/projects.ts'

const FORMULA_NODES = ['add', 'sub', 'mul', 'div', 'square', 'sqrt', 'exp', 'log', 'sin', 'cos', 'parameter']
const GATES = ['and', 'or', 'xor', 'nand', 'nor', 'not']
/** With fewer rows, those held back would be missed in training and too few to test anything. */
const FEWEST_TO_SPLIT = 30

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

/** The project that importing a table writes. */
export function tableProject(name: string, choice: TableChoice, { inputs, targets }: Dataset): object {
  const isLogic = [...inputs, ...targets].every(({ values }) =>
    values.every((value) => value === 0 || value === 1),
  )
  const isAllNeeded = targets[0].values.length < FEWEST_TO_SPLIT || (isLogic && isComplete(inputs))
  const variance = targets.reduce((total, target) => total + varianceOf(target), 0) / targets.length
  const exact = isLogic || !Number.isFinite(variance) ? 0 : Number((1e-12 * variance).toPrecision(2))
  return {
    format: PROJECT_FORMAT,
    name,
    representation: {
      kind: 'cgp',
      rows: 1,
      columns: 60,
      nodes: isLogic ? GATES : FORMULA_NODES,
      scaled: !isLogic,
    },
    evaluator: { kind: 'table', ...choice, validation: isAllNeeded ? 0 : 0.2 },
    objectives: [
      { name: 'mse', goal: 'minimize' },
      { name: 'size', goal: 'minimize' },
    ],
    stop: { seconds: 60, target: exact },
  }
}
