// Naming the nodes and links of a network's view. A link is one of the values of the node that it leads to.
import type { NetworkView } from './genomeView.ts'
import { formatDigits } from '../numbers.ts'

export type NetworkNode = NetworkView['nodes'][number]
export type NetworkLink = NetworkView['links'][number]

/** A node, or with a slot from `FIRST_LINK_SLOT` on, a link into it. */
export interface NetworkPart {
  node: number
  slot?: number
}

export const [ACTIVATION_SLOT, BIAS_SLOT, FIRST_LINK_SLOT] = [0, 1, 2]

/** One for each link. */
export function linkParts({ nodes, links }: NetworkView): Required<NetworkPart>[] {
  const slots = nodes.map(() => FIRST_LINK_SLOT)
  return links.map(({ to }) => ({ node: to, slot: slots[to]++ }))
}

export function linkAt({ links }: NetworkView, part: NetworkPart | undefined): NetworkLink | undefined {
  if (part?.slot === undefined) return undefined
  return links.filter(({ to }) => to === part.node)[part.slot - FIRST_LINK_SLOT]
}

/** The same node or link in another network, if that has it. */
export function samePart(part: NetworkPart, old: NetworkView, now: NetworkView): NetworkPart | undefined {
  const moved = (node: number): number => now.nodes.findIndex(({ id }) => id === old.nodes[node].id)
  const [node, link] = [moved(part.node), linkAt(old, part)]
  if (!link) return node < 0 ? undefined : { node }
  const source = moved(link.from)
  return linkParts(now)[now.links.findIndex(({ from, to }) => from === source && to === node)]
}

export const nameOfLink = ({ nodes }: NetworkView, { from, to }: NetworkLink): string =>
  `${nodes[from].name} → ${nodes[to].name}`

export const stateOfLink = ({ isEnabled, isActive, isRecurrent }: NetworkLink): string =>
  (isEnabled ? (isActive ? 'enabled' : 'enabled, but inactive') : 'disabled') +
  (isRecurrent ? ', recurrent' : '')

/** Short enough to stand on a link or in a node. */
export const briefly = (value: number, digits = 3): string =>
  value === 0 ? '0' : formatDigits(value, digits)
