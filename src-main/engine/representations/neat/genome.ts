import { ACTIVATIONS } from '#shared/functions/activations.ts'
import { ByteReader, type ByteWriter } from '../../bytes.ts'
import type { Ports } from '../../model.ts'
import { compileCircuit, type Circuit } from './circuit.ts'
import type { NeatSettings } from './schema.ts'

/** What all of a project's networks have in common. Node ids run through the inputs, the bias node, the outputs, and then the hidden nodes. */
export interface Frame extends Pick<NeatSettings, 'recurrent' | 'biasNode' | 'weightLimit'> {
  ports: Ports
  /** The inputs and the bias node. It is also the first output's id. */
  sensors: number
  firstHidden: number
  /** Places in `ACTIVATIONS`. */
  activations: readonly number[]
}

/** An output or a hidden node. */
export interface Neuron {
  id: number
  activation: number
  /** The innovation number of the connection that it split; 0 for an output. */
  origin: number
}

export interface Link {
  innovation: number
  from: number
  to: number
  isEnabled: boolean
  /** It carries the value of the step before. The others, enabled or not, never form a loop. */
  isRecurrent: boolean
}

/** A network without its numbers. Most children differ from a parent only in those, and share its shape. */
export class Shape {
  /** By id, and so outputs first. */
  readonly neurons: readonly Neuron[]
  /** By innovation number. */
  readonly links: readonly Link[]
  private readonly frame: Frame
  private compiled: Circuit | undefined = undefined

  constructor(frame: Frame, neurons: readonly Neuron[], links: readonly Link[]) {
    this.frame = frame
    this.neurons = neurons
    this.links = links
  }

  get circuit(): Circuit {
    return (this.compiled ??= compileCircuit(this.frame, this))
  }
}

export interface NeatGenome {
  shape: Shape
  /** For each of the shape's links. */
  weights: readonly number[]
  /** For each of its neurons. */
  biases: readonly number[]
}

const NUMBERS: number[] = []

/** The count of nodes and three numbers for each, the same for connections, and then the weights and the biases. */
export function encodeGenome({ shape, weights, biases }: NeatGenome, writer: ByteWriter): void {
  const numbers = NUMBERS
  let count = 0
  numbers[count++] = shape.neurons.length
  for (const { id, activation, origin } of shape.neurons) {
    numbers[count++] = id
    numbers[count++] = activation
    numbers[count++] = origin
  }
  numbers[count++] = shape.links.length
  for (const { innovation, from, to, isEnabled, isRecurrent } of shape.links) {
    numbers[count++] = 4 * innovation + (isRecurrent ? 2 : 0) + (isEnabled ? 1 : 0)
    numbers[count++] = from
    numbers[count++] = to
  }
  writer.varints(numbers, count)
  writer.float64s(weights)
  writer.float64s(biases)
}

export function decodeGenome(frame: Frame, bytes: Uint8Array): NeatGenome {
  const reader = new ByteReader(bytes)
  const list = <Item>(count: number, read: () => Item): Item[] => {
    const items: Item[] = []
    while (items.length < count) items.push(read())
    return items
  }
  const neurons = list(reader.varint(), () => ({
    id: reader.varint(),
    activation: reader.varint(),
    origin: reader.varint(),
  }))
  const links = list(reader.varint(), (): Link => {
    const marked = reader.varint()
    const [innovation, from, to] = [Math.floor(marked / 4), reader.varint(), reader.varint()]
    return { innovation, from, to, isEnabled: marked % 2 === 1, isRecurrent: marked % 4 >= 2 }
  })
  const ids = new Set(neurons.map(({ id }) => id))
  const fits =
    frame.ports.outputs.every((_, output) => neurons[output]?.id === frame.sensors + output) &&
    neurons.every(({ activation }) => activation < ACTIVATIONS.length) &&
    links.every(({ from, to }) => ids.has(to) && (from < frame.sensors || ids.has(from)))
  if (!fits) throw new Error('A stored network does not fit its project.')
  const [weights, biases] = [links, neurons].map(({ length }) => list(length, () => reader.float64()))
  return { shape: new Shape(frame, neurons, links), weights, biases }
}
