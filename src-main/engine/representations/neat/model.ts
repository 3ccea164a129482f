import { activate } from '#shared/functions/activations.ts'
import { ROWS_AT_ONCE, type Model } from '../../model.ts'
import type { Frame, NeatGenome } from './genome.ts'

/** The columns that one project's networks work in. */
export class Workspace {
  readonly ones = new Float64Array(ROWS_AT_ONCE).fill(1)
  readonly slots: Float64Array[] = []
  readonly own: Float64Array[] = []
}

export class NeatModel implements Model {
  private readonly frame: Frame
  private readonly space: Workspace
  private readonly genome: NeatGenome
  /** By slot. Only a network that goes step by step needs them. */
  private state: { values: Float64Array; outputs: Float64Array } | undefined = undefined

  constructor(frame: Frame, space: Workspace, genome: NeatGenome) {
    this.frame = frame
    this.space = space
    this.genome = genome
  }

  /** Each row is a first step, so recurrent links carry nothing. */
  columns(inputs: readonly Float64Array[], count: number): readonly Float64Array[] {
    const { sensors, firstHidden, biasNode } = this.frame
    const { shape, weights, biases } = this.genome
    const { order, activations, ends, slots: sources, links } = shape.circuit
    const { slots, own, ones } = this.space
    const slotCount = sensors + biases.length
    while (own.length < biases.length) own.push(new Float64Array(ROWS_AT_ONCE))
    for (let input = 0; input < inputs.length; input++) slots[input] = inputs[input]
    if (biasNode) slots[inputs.length] = ones
    for (let place = slots.length - sensors; place < biases.length; place++) slots.push(own[place])
    for (let step = 0, at = 0; step < order.length; step++) {
      const sums = own[order[step]]
      const bias = biases[order[step]]
      for (let row = 0; row < count; row++) sums[row] = bias
      for (; at < ends[step]; at++) {
        if (sources[at] >= slotCount) continue
        const source = slots[sources[at]]
        const weight = weights[links[at]]
        for (let row = 0; row < count; row++) sums[row] += weight * source[row]
      }
      const activation = activations[step]
      for (let row = 0; row < count; row++) sums[row] = activate(activation, sums[row])
    }
    return own.slice(0, firstHidden - sensors)
  }

  step(inputs: Float64Array): Float64Array {
    const { sensors, firstHidden, biasNode } = this.frame
    const { shape, weights, biases } = this.genome
    const { order, activations, ends, slots, links, hasLoops } = shape.circuit
    if (!this.state) {
      const values = new Float64Array(sensors + 2 * biases.length)
      this.state = { values, outputs: values.subarray(sensors, firstHidden) }
    }
    const { values, outputs } = this.state
    for (let input = 0; input < inputs.length; input++) values[input] = inputs[input]
    if (biasNode) values[sensors - 1] = 1
    if (hasLoops)
      for (let slot = sensors; slot < sensors + biases.length; slot++)
        values[slot + biases.length] = values[slot]
    for (let step = 0, at = 0; step < order.length; step++) {
      let sum = biases[order[step]]
      for (; at < ends[step]; at++) sum += weights[links[at]] * values[slots[at]]
      values[sensors + order[step]] = activate(activations[step], sum)
    }
    return outputs
  }

  reset(): void {
    this.state?.values.fill(0)
  }

  trace(): (number | null)[] {
    const { sensors } = this.frame
    const { neurons, circuit } = this.genome.shape
    const worked = new Set(circuit.order)
    return Array.from({ length: sensors + neurons.length }, (_, slot) =>
      slot < sensors || worked.has(slot - sensors) ? (this.state?.values[slot] ?? 0) : null,
    )
  }
}
