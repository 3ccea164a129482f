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
const [firsts, nexts, sources, states, wanted, waiting]: number[][] = [[], [], [], [], [], []]
const draft: Record<Exclude<keyof Circuit, 'hasLoops' | 'hash'>, number[]> = {
  order: [],
  activations: [],
  ends: [],
  slots: [],
  links: [],
}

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

  let [steps, inputs, wantedCount, hash] = [0, 0, 0, 0]
  let hasLoops = false
  for (; wantedCount < ports.outputs.length; wantedCount++) wanted[wantedCount] = wantedCount
  // The sources of recurrent links join `wanted` as it is gone through.
  for (let next = 0; next < wantedCount; next++) {
    waiting[0] = wanted[next]
    for (let depth = 1; depth > 0;) {
      const place = waiting[depth - 1]
      if (states[place] === UNSEEN) {
        states[place] = OPEN
        for (let link = firsts[place]; link >= 0; link = nexts[link]) {
          if (sources[link] < 0 || states[sources[link]] !== UNSEEN) continue
          if (links[link].isRecurrent) wanted[wantedCount++] = sources[link]
          else waiting[depth++] = sources[link]
        }
        continue
      }
      depth--
      if (states[place] === DONE) continue
      states[place] = DONE
      const { id, activation } = neurons[place]
      hash = scramble(hash + 8 * id + activation)
      for (let link = firsts[place]; link >= 0; link = nexts[link]) {
        const { from, isRecurrent } = links[link]
        draft.slots[inputs] =
          from < sensors ? from : sensors + sources[link] + (isRecurrent ? neurons.length : 0)
        draft.links[inputs++] = link
        hasLoops ||= isRecurrent
        hash = scramble(hash ^ (2 * from + (isRecurrent ? 1 : 0)))
      }
      draft.order[steps] = place
      draft.activations[steps] = activation
      draft.ends[steps++] = inputs
    }
  }
  return {
    order: draft.order.slice(0, steps),
    activations: draft.activations.slice(0, steps),
    ends: draft.ends.slice(0, steps),
    slots: draft.slots.slice(0, inputs),
    links: draft.links.slice(0, inputs),
    hasLoops,
    hash,
  }
}
