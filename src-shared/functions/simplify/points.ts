import type { Dataset } from '../../dataset.ts'
import type { Graph } from './graph.ts'

/** Operations times rows, which bounds the time for a huge graph on a long table. */
const MOST_WORK = 20_000_000
const MADE_UP_ROWS = 256
const GATES = ['and', 'or', 'xor', 'not', 'input', 'number']

/** The rows on which a formula is held to its function. */
export interface Points {
  count: number
  /** How many rows the table has; absent if the points are made up. */
  tableRows?: number
  column(input: number): Float64Array
}

/** Of either sign, from 0.05 to 20, and the same every time. */
function madeUp(input: number, row: number): number {
  const scatter = (Math.sin(1 + row * 12.9898 + input * 78.233) * 43758.5453) % 1
  return Math.sign(scatter) * Math.exp(6 * Math.abs(scatter) - 3)
}

export function pointsFor(graph: Graph, dataset: Dataset | undefined): Points {
  const tableRows = dataset?.targets[0].values.length
  const affordable = Math.ceil(MOST_WORK / (graph.nodes.length + graph.outputs.length))
  const count = Math.min(tableRows ?? MADE_UP_ROWS, affordable)
  const isCircuit = graph.nodes.every(({ op }) => GATES.includes(op))
  const columns: Float64Array[] = []

  function make(input: number): Float64Array {
    const values = dataset?.inputs[input].values
    if (values?.length === count) return values
    return new Float64Array(count).map((_, row) => {
      if (values) return values[Math.floor((row * values.length) / count)]
      return isCircuit ? Number(madeUp(input, row) > 0) : madeUp(input, row)
    })
  }
  return { count, tableRows, column: (input) => (columns[input] ??= make(input)) }
}

/** A few rows, evenly spread. */
export function someRows({ count }: Pick<Points, 'count'>, most: number): number[] {
  const rows: number[] = []
  const length = Math.min(count, most)
  for (let place = 0; place < length; place++) rows.push(Math.floor(((place + 0.5) * count) / length))
  return rows
}

/** Of those that are finite; 0 if none is. */
export function middleOf(values: readonly number[]): number {
  const sorted = new Float64Array(values.filter(Number.isFinite)).sort()
  return sorted[sorted.length >> 1] ?? 0
}
