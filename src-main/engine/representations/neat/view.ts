import { ACTIVATIONS } from '#shared/functions/activations.ts'
import type { GenomeView, NetworkView, Span, ViewNode } from '#shared/views/genomeView.ts'
import type { NetworkLink } from '#shared/views/networkParts.ts'
import { wordsOf } from '#shared/views/viewText.ts'
import { placeOf } from './circuit.ts'
import type { Frame, NeatGenome } from './genome.ts'
import { namer, printLines } from './print.ts'

/** Each node's id, by its place in the view: the sensors, the outputs, and then the hidden nodes. */
export const idsOf = ({ sensors }: Frame, { neurons }: Pick<NeatGenome['shape'], 'neurons'>): number[] => [
  ...Array(sensors).keys(),
  ...neurons.map(({ id }) => id),
]

/** Sensors are in layer 0, outputs in the last, and a hidden node just after the latest that leads to it. */
function layersOf(roles: readonly string[], links: NetworkView['links']): number[] {
  const layers = roles.map((role): number => (role === 'input' || role === 'bias' ? 0 : 1))
  for (let hasMoved = true, rounds = roles.length; hasMoved && rounds > 0; rounds--) {
    hasMoved = false
    for (const { from, to, isRecurrent } of links)
      if (!isRecurrent && layers[to] <= layers[from]) [layers[to], hasMoved] = [layers[from] + 1, true]
  }
  const last = layers.reduce(
    (most, layer, part) => Math.max(most, layer + Number(roles[part] === 'hidden')),
    1,
  )
  return layers.map((layer, part) => (roles[part] === 'output' ? last : layer))
}

export function networkOf(frame: Frame, { shape, weights, biases }: NeatGenome): NetworkView {
  const { sensors, firstHidden, ports } = frame
  const { neurons, circuit } = shape
  const partOf = (id: number): number => (id < sensors ? id : sensors + placeOf(neurons, id))
  const [ids, nameOf, carrying] = [idsOf(frame, shape), namer(frame), new Set(circuit.links)]
  const links = shape.links.map(({ innovation, from, to, isEnabled, isRecurrent }, link) => ({
    ...{ innovation, from: partOf(from), to: partOf(to), weight: weights[link] },
    ...{ isEnabled, isRecurrent, isActive: carrying.has(link) },
  }))
  const active = new Set([...circuit.order.map((place) => sensors + place), ...circuit.slots])
  const roles = ids.map((id): NetworkView['nodes'][number]['role'] =>
    id >= firstHidden ? 'hidden' : id >= sensors ? 'output' : id < ports.inputs.length ? 'input' : 'bias',
  )
  const layers = layersOf(roles, links)
  const nodes = ids.map((id, part) => ({
    ...{ id, name: nameOf(id), role: roles[part], layer: layers[part], isActive: active.has(part) },
    ...(part >= sensors && {
      activation: ACTIVATIONS[neurons[part - sensors].activation],
      bias: biases[part - sensors],
    }),
  }))
  return { nodes, links, mayLoop: frame.recurrent }
}

/** Where each link's term lies in a neuron's line, which begins at `start`. A term begins with a sign that stands alone. */
function termsOf(line: string, start: number): Span[] {
  const [words, starts] = [wordsOf(line), [] as number[]]
  let end = start
  words.forEach((word, place) => {
    if ((word === '+' || word === '-') && words[place + 1] === ' ') starts.push(end)
    end += word.length
  })
  return starts.map((first, term) => [
    first,
    term + 1 < starts.length ? starts[term + 1] - 1 : end - ')\n'.length,
  ])
}

/** A neuron's values are its activation, its bias, and the weight of each link into it. */
export function viewGenome(frame: Frame, genome: NeatGenome): GenomeView {
  const [network, lines] = [networkOf(frame, genome), printLines(frame, genome)]
  const spans = new Map<number, ViewNode['span']>()
  const terms = new Map<NetworkLink, Span>()
  let end = 0
  const { order, links } = genome.shape.circuit
  order.forEach((place, step) => {
    for (const span of termsOf(lines[step], end)) terms.set(network.links[links[terms.size]], span)
    spans.set(frame.sensors + place, [end, (end += lines[step].length)])
  })
  const incoming = network.nodes.map((): NetworkLink[] => [])
  for (const link of network.links) incoming[link.to].push(link)
  const nodes = network.nodes.map(({ name, role, activation, bias }, id): ViewNode => {
    const weights = incoming[id].map((link) => ({
      name: `from ${network.nodes[link.from].name}`,
      value: String(link.weight),
      ...(terms.has(link) && { span: terms.get(link) }),
    }))
    const values = activation
      ? [{ name: 'activation', value: activation }, { name: 'bias', value: String(bias) }, ...weights]
      : []
    return { id, kind: role, label: name, chain: 0, path: [], values, span: spans.get(id) ?? [0, 0] }
  })
  const edges = network.links
    .filter(({ isEnabled }) => isEnabled)
    .map(({ from, to, weight }) => ({ from, to, kind: 'flow' as const, label: String(weight) }))
  return { text: lines.join(''), nodes, frames: [], edges, network }
}
