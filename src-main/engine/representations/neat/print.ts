import { quoteName } from '#shared/formula/tokens.ts'
import { ACTIVATIONS } from '#shared/functions/activations.ts'
import { freePrefix } from '../ports.ts'
import type { Frame, NeatGenome } from './genome.ts'

/** What the user calls each node, by its id. */
export function namer({ ports, sensors, firstHidden }: Frame): (id: number) => string {
  const prefix = freePrefix(ports, 'h')
  let bias = 'bias'
  while (ports.inputs.includes(bias) || ports.outputs.includes(bias)) bias += '_'
  return (id) =>
    id >= firstHidden
      ? `${prefix}${id}`
      : id >= sensors
        ? ports.outputs[id - sensors]
        : (ports.inputs[id] ?? bias)
}

/** A line for each neuron of the circuit, in its order. What bears on no output is left out. */
export function printLines(frame: Frame, { shape, weights, biases }: NeatGenome): string[] {
  const { order, ends, links } = shape.circuit
  const nameOf = namer(frame)
  return order.map((place, step) => {
    const { id, activation } = shape.neurons[place]
    const terms = links.slice(ends[step - 1] ?? 0, ends[step]).map((link) => {
      const { from, isRecurrent } = shape.links[link]
      const source = quoteName(nameOf(from))
      return ` ${weights[link] < 0 ? '-' : '+'} ${Math.abs(weights[link])} * ${isRecurrent ? `previous(${source})` : source}`
    })
    return `${quoteName(nameOf(id))} = ${ACTIVATIONS[activation]}(${biases[place]}${terms.join('')})\n`
  })
}
