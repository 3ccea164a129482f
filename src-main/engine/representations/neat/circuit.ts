import { scramble } from '../../random.ts'
import type { Frame, Neuron, Shape } from './genome.ts'

/**
 * The neurons that bear on an output, as flat arrays in the order in which they are worked out. Values lie
 * in slots: the sensors', then each neuron's, and then each neuron's of the step before.
 */
export interface Circuit {
  /** Places among the shape's neurons. */
  order: number[]
  activations: number[]
  /** For each in that order, where its inputs end in the two lists below. */
  ends: number[]
  slots: number[]
  /** Places among the shape's links. */
  links: number[]
  hasLoops: boolean
  /** Of all the above. */
  hash: number
}

/** Where a node is among a genome's neurons, or would go. */
export function placeOf(neurons: readonly Neuron[], id: number): number {
  let low = 0
  for (let high = neurons.length; low < high;) {
    const middle = (low + high) >> 1
    if (neurons[middle].id < id) low = middle + 1
    else high = middle
  }
  return low
}

const [UNSEEN, OPEN, DONE] = [0, 1, 2]

/** Kept from one call to the next, since a child is compiled in about the time that it takes to make them. */
const [firsts, nexts, sources, states]: number[][] = [[], [], [], []]

export function compileCircuit({ sensors, ports }: Frame, { neurons, links }: Shape): Circuit {
  // Each neuron's enabled links are a chain: `firsts` has its first, and `nexts` the one after each.
  for (let place = 0; place < neurons.length; place++) {
    firsts[place] = -1
    states[place] = UNSEEN
  }
  for (let link = nexts.length; link < links.length; link++) nexts[link] = sources[link] = -1
  for (let link = links.length - 1; link >= 0; link--) {
    const { from, to, isEnabled } = links[link]
    if (!isEnabled) continue
    const place = placeOf(neurons, to)
    nexts[link] = firsts[place]
    firsts[place] = link
    sources[link] = from < sensors ? -1 : placeOf(neurons, from)
  }

  const circuit: Circuit = {
    order: [],
    activations: [],
    ends: [],
    slots: [],
    links: [],
    hasLoops: false,
    hash: 0,
  }
  const wanted = ports.outputs.map((_, output) => output)
  const waiting: number[] = []
  // The sources of recurrent links join `wanted` as it is gone through.
  for (let next = 0; next < wanted.length; next++) {
    for (waiting.push(wanted[next]); waiting.length > 0;) {
      const place = waiting[waiting.length - 1]
      if (states[place] === UNSEEN) {
        states[place] = OPEN
        for (let link = firsts[place]; link >= 0; link = nexts[link])
          if (sources[link] >= 0 && states[sources[link]] === UNSEEN)
            (links[link].isRecurrent ? wanted : waiting).push(sources[link])
        continue
      }
      waiting.pop()
      if (states[place] === DONE) continue
      states[place] = DONE
      const { id, activation } = neurons[place]
      circuit.hash = scramble(circuit.hash + 8 * id + activation)
      for (let link = firsts[place]; link >= 0; link = nexts[link]) {
        const { from, isRecurrent } = links[link]
        circuit.slots.push(
          from < sensors ? from : sensors + sources[link] + (isRecurrent ? neurons.length : 0),
        )
        circuit.links.push(link)
        circuit.hasLoops ||= isRecurrent
        circuit.hash = scramble(circuit.hash ^ (2 * from + Number(isRecurrent)))
      }
      circuit.order.push(place)
      circuit.activations.push(activation)
      circuit.ends.push(circuit.links.length)
    }
  }
  return circuit
}
