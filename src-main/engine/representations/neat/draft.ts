import { placeOf } from './circuit.ts'
import { Shape, type Frame, type Link, type NeatGenome, type Neuron } from './genome.ts'
import type { Innovations } from './innovations.ts'

/** A network that is being changed. Its lists of genes are replaced, never written to, since others share them. */
export class Draft {
  readonly frame: Frame
  neurons: readonly Neuron[]
  links: readonly Link[]
  readonly weights: number[]
  readonly biases: number[]
  private readonly original: Shape

  constructor(frame: Frame, { shape, weights, biases }: NeatGenome) {
    this.frame = frame
    this.original = shape
    this.neurons = shape.neurons
    this.links = shape.links
    this.weights = weights.slice()
    this.biases = biases.slice()
  }

  /** -1 if there is none. */
  findLink(from: number, to: number): number {
    const { links } = this
    for (let place = 0; place < links.length; place++)
      if (links[place].from === from && links[place].to === to) return place
    return -1
  }

  hasNode(id: number): boolean {
    return id < this.frame.sensors || this.neurons[placeOf(this.neurons, id)]?.id === id
  }

  /** Whether a new link must be recurrent: it leaves an output, or would close a loop. */
  wouldLoop(from: number, to: number): boolean {
    const { sensors, firstHidden } = this.frame
    if (from < firstHidden) return from >= sensors
    if (to < firstHidden) return false
    const reached = [to]
    for (const id of reached) {
      if (id === from) return true
      for (const link of this.links)
        if (link.from === id && link.to >= firstHidden && !link.isRecurrent && !reached.includes(link.to))
          reached.push(link.to)
    }
    return false
  }

  connect(from: number, to: number, weight: number, isRecurrent: boolean, innovations: Innovations): void {
    const innovation = innovations.link(from, to, (number) =>
      this.links.some((link) => link.innovation === number),
    )
    this.insertLink({ innovation, from, to, isEnabled: true, isRecurrent }, weight)
  }

  insertLink(link: Link, weight: number): void {
    const place = 1 + this.links.findLastIndex(({ innovation }) => innovation < link.innovation)
    this.links = this.links.toSpliced(place, 0, link)
    this.weights.splice(place, 0, weight)
  }

  insertNeuron(neuron: Neuron, bias: number): void {
    const place = placeOf(this.neurons, neuron.id)
    this.neurons = this.neurons.toSpliced(place, 0, neuron)
    this.biases.splice(place, 0, bias)
  }

  setEnabled(place: number, isEnabled: boolean): void {
    const { innovation, from, to, isRecurrent, isEnabled: before } = this.links[place]
    if (isEnabled !== before)
      this.links = this.links.with(place, { innovation, from, to, isEnabled, isRecurrent })
  }

  setActivation(place: number, activation: number): void {
    const { id, origin } = this.neurons[place]
    this.neurons = this.neurons.with(place, { id, activation, origin })
  }

  /** The link is disabled. A new node takes its input with a weight of 1, and passes on with the old weight. */
  split(place: number, innovations: Innovations): void {
    const [{ innovation, from, to, isRecurrent }, weight] = [this.links[place], this.weights[place]]
    const id = innovations.node(innovation, (other) => this.hasNode(other))
    this.setEnabled(place, false)
    this.insertNeuron({ id, activation: this.frame.activations[0], origin: innovation }, 0)
    this.connect(from, id, 1, isRecurrent, innovations)
    this.connect(id, to, weight, false, innovations)
  }

  removeLink(place: number): void {
    this.links = this.links.toSpliced(place, 1)
    this.weights.splice(place, 1)
  }

  /** A hidden node, with its links. */
  removeNode(id: number): void {
    const place = placeOf(this.neurons, id)
    this.neurons = this.neurons.toSpliced(place, 1)
    this.biases.splice(place, 1)
    for (let link = this.links.length - 1; link >= 0; link--)
      if (this.links[link].from === id || this.links[link].to === id) this.removeLink(link)
  }

  /** The hidden nodes that no other reads, not even by a disabled link. */
  removeUnread(): void {
    for (let place = this.neurons.length - 1; place >= this.frame.ports.outputs.length; place--) {
      const { id } = this.neurons[place]
      if (this.links.some(({ from, to }) => from === id && to !== id)) continue
      this.removeNode(id)
      place = this.neurons.length
    }
  }

  finish(): NeatGenome {
    const { frame, original, neurons, links, weights, biases } = this
    const isSame = neurons === original.neurons && links === original.links
    return { shape: isSame ? original : new Shape(frame, neurons, links), weights, biases }
  }
}
