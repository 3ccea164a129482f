import { ROWS_AT_ONCE, type Model } from '../../model.ts'
import type { CgpGenome } from './genome.ts'
import type { Layout } from './layout.ts'
import { Memo } from './memo.ts'

function grown<Column>(columns: Column[], length: number, Kind: new (length: number) => Column): Column[] {
  while (columns.length < length) columns.push(new Kind(ROWS_AT_ONCE))
  return columns
}

/** The columns that one project's models work in. They are made as programs come to need them. */
export class Workspace {
  readonly memo = new Memo()
  /** The column that each slot now has, and its number in the memo or -1. */
  readonly slots: Float64Array[] = []
  readonly numbers: number[] = []
  /** For the steps that are not kept. */
  readonly scratch: Float64Array[] = []
  readonly words: Int32Array[]
  readonly weights: Float64Array[]
  readonly slopes: Float64Array[] = []
  readonly scaled: Float64Array[] = []
  /** For one row at a time. */
  readonly cells: Float64Array[]
  readonly row: Float64Array

  constructor({ ports }: Layout) {
    // An input's weight is never read, so all share one column.
    const [unread, unset] = [new Float64Array(ROWS_AT_ONCE), new Int32Array(0)]
    this.weights = ports.inputs.map(() => unread)
    this.words = ports.inputs.map(() => unset)
    this.cells = ports.inputs.map(() => new Float64Array(1))
    this.row = new Float64Array(ports.outputs.length)
  }
}

/** Runs the active graph one node at a time, each over a whole column. */
export class CgpModel implements Model {
  private readonly layout: Layout
  private readonly space: Workspace
  private readonly genome: CgpGenome

  constructor(layout: Layout, space: Workspace, genome: CgpGenome) {
    this.layout = layout
    this.space = space
    this.genome = genome
  }

  columns(inputs: readonly Float64Array[], count: number): readonly Float64Array[] {
    const { functions, inputCount, isScaled } = this.layout
    const { program, values } = this.genome
    const { code } = program
    const { memo, slots, numbers, scratch, cells } = this.space
    const { length } = program.nodes
    // A long table's pieces would only push each other out of the memo.
    const origin = inputs === cells || count === ROWS_AT_ONCE ? -1 : memo.open(inputs, length)
    for (let input = 0; input < inputCount; input++) {
      slots[input] = inputs[input]
      numbers[input] = origin < 0 ? -1 : origin + input
    }
    let at = 0
    let value = 0
    let unkept = 0
    for (let slot = inputCount; slot < inputCount + length; slot++) {
      const { kernels, arity, parameters } = functions[code[at]]
      const first = arity > 0 ? numbers[code[at + 1]] : origin
      const second = arity > 1 ? numbers[code[at + 2]] : 0
      const isKept = first >= 0 && second >= 0 && arity <= 2 && parameters.length === 0
      numbers[slot] = isKept ? memo.find(code[at], first, second) : -1
      slots[slot] = isKept
        ? memo.columns[numbers[slot]]
        : (scratch[unkept++] ??= new Float64Array(ROWS_AT_ONCE))
      if (!isKept || memo.isBlank) kernels.forward(count, slots[slot], slots, code, at + 1, values, value)
      at += 1 + arity
      value += parameters.length
    }
    const outputs: Float64Array[] = []
    for (; at < code.length; at++, value += 2) {
      let column = slots[code[at]]
      if (isScaled && (values[value] !== 1 || values[value + 1] !== 0)) {
        const scaled = grown(this.space.scaled, outputs.length + 1, Float64Array)[outputs.length]
        column = scale(count, scaled, column, values[value], values[value + 1])
      }
      outputs.push(column)
    }
    return outputs
  }

  step(inputs: Float64Array): Float64Array {
    const { cells, row } = this.space
    for (let input = 0; input < cells.length; input++) cells[input][0] = inputs[input]
    const outputs = this.columns(cells, 1)
    for (let output = 0; output < row.length; output++) row[output] = outputs[output][0]
    return row
  }

  reset(): void {}

  bits(inputs: readonly Int32Array[], count: number): readonly Int32Array[] | undefined {
    const { functions, inputCount, isScaled } = this.layout
    const { program, values } = this.genome
    const { code } = program
    if (isScaled) return undefined
    const end = inputCount + program.nodes.length
    const words = grown(this.space.words, end, Int32Array)
    for (let input = 0; input < inputCount; input++) words[input] = inputs[input]
    let at = 0
    for (let slot = inputCount; slot < end; slot++) {
      const { kernels, arity } = functions[code[at]]
      if (!kernels.gate) return undefined
      kernels.gate(count, words[slot], words, code, at + 1, values, 0)
      at += 1 + arity
    }
    return code.slice(at).map((slot) => words[slot])
  }

  slopes(output: number, count: number): readonly Float64Array[] {
    const { functions, inputCount, isScaled } = this.layout
    const { program, values } = this.genome
    const { code, nodes, valueCount } = program
    const weights = grown(this.space.weights, inputCount + nodes.length, Float64Array)
    const slopes = grown(this.space.slopes, valueCount, Float64Array)
    // Only the steps that some parameter leads to have anything to pass back.
    const starts: number[] = []
    let at = 0
    for (let step = 0; step < nodes.length; step++) {
      const { arity, parameters } = functions[code[at]]
      let isAdjustable = parameters.length > 0
      for (let operand = at + 1; operand <= at + arity; operand++)
        isAdjustable ||= code[operand] >= inputCount && starts[code[operand] - inputCount] >= 0
      starts.push(isAdjustable ? at : -1)
      if (isAdjustable) weights[inputCount + step].fill(0, 0, count)
      at += 1 + arity
    }
    weights[code[at + output]].fill(isScaled ? values[valueCount + 2 * output] : 1, 0, count)
    const { slots } = this.space
    for (let step = nodes.length - 1, value = valueCount; step >= 0; step--) {
      if (starts[step] < 0) continue
      const { kernels, parameters } = functions[code[starts[step]]]
      const slot = inputCount + step
      value -= parameters.length
      kernels.backward(
        count,
        slots[slot],
        slots,
        code,
        starts[step] + 1,
        values,
        value,
        weights[slot],
        weights,
        slopes,
      )
    }
    return slopes.slice(0, valueCount)
  }
}

function scale(
  count: number,
  result: Float64Array,
  column: Float64Array,
  factor: number,
  offset: number,
): Float64Array {
  for (let row = 0; row < count; row++) result[row] = factor * column[row] + offset
  return result
}
