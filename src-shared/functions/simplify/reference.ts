import type { Graph } from './graph.ts'
import { kernelOf } from './kernels.ts'
import { middleOf, someRows, type Points } from './points.ts'

/** How far a formula may be from its function, as a share of how far the function's values are from their middle. */
const TOLERANCE = 1e-3
const CELLS_AT_ONCE = 1 << 16
const ROWS_AT_ONCE = 256

/** What running a graph on all the points showed. */
export interface Findings {
  /** The bits of `MET`, by node and by row. */
  byNode: Uint8Array
  byRow: Uint8Array
}

/** Gives nothing as soon as `accept` refuses some rows of an output. */
function run(
  { nodes, outputs }: Graph,
  points: Points,
  accept: (output: number, start: number, values: Float64Array) => boolean,
): Findings | undefined {
  const width = Math.min(points.count, ROWS_AT_ONCE, Math.max(16, Math.floor(CELLS_AT_ONCE / nodes.length)))
  const cells = new Float64Array(nodes.length * width)
  const [byNode, byRow] = [new Uint8Array(nodes.length), new Uint8Array(points.count)]
  for (let start = 0; start < points.count; start += width) {
    const count = Math.min(width, points.count - start)
    const marks = byRow.subarray(start)
    for (let place = 0; place < nodes.length; place++) {
      const { op, operands, value } = nodes[place]
      const [at, first] = [place * width, (operands[0] ?? 0) * width]
      if (op === 'input') cells.set(points.column(value).subarray(start, start + count), at)
      else if (op === 'spelt') cells.copyWithin(at, first, first + count)
      else if (op !== 'number')
        byNode[place] |= kernelOf(op)(
          cells,
          marks,
          count,
          at,
          first,
          (operands[1] ?? 0) * width,
          (operands[2] ?? 0) * width,
        )
      else if (start === 0) cells.fill(value, at, at + width)
    }
    if (
      !outputs.every((place, output) =>
        accept(output, start, cells.subarray(place * width, place * width + count)),
      )
    )
      return undefined
  }
  return { byNode, byRow }
}

/** Medians, so that one row near a pole cannot excuse errors on all the others. */
function scaleOf(values: Float64Array): { middle: number; spread: number } {
  const some = someRows({ count: values.length }, 63).map((row) => values[row])
  const middle = middleOf(some)
  // Differences in the last digits are not variation.
  const distances = some
    .map((value) => Math.abs(value - middle))
    .filter((distance) => distance > 1e-12 * Math.abs(middle))
  return { middle, spread: middleOf(distances) || Math.abs(middle) / 10 }
}

/** The real function's values, to which each way of writing it is held. */
export class Reference {
  readonly findings: Findings
  private readonly points: Points
  private readonly values: Float64Array[]
  private readonly scales: ReturnType<typeof scaleOf>[]

  constructor(graph: Graph, points: Points) {
    this.points = points
    this.values = graph.outputs.map(() => new Float64Array(points.count))
    this.findings = run(graph, points, (output, start, values) => {
      this.values[output].set(values, start)
      return true
    }) as Findings
    this.scales = this.values.map(scaleOf)
  }

  /** Nothing if it differs on any row. */
  check(graph: Graph): Findings | undefined {
    return run(graph, this.points, (output, start, values) => {
      const [wanted, { middle, spread }] = [this.values[output], this.scales[output]]
      for (let row = 0; row < values.length; row++) {
        const real = wanted[start + row]
        const isNear = Number.isFinite(real)
          ? Math.abs(values[row] - real) <= TOLERANCE * Math.abs(real - middle) + TOLERANCE * spread
          : Object.is(values[row], real)
        if (!isNear) return false
      }
      return true
    })
  }
}
