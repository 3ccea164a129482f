// Compares networks gene by gene: nodes by their ids, and links by their innovation numbers.
import type { NetworkView } from './genomeView.ts'
import { linkParts, type NetworkLink, type NetworkNode } from './networkParts.ts'

/** A changed node has another activation, and a changed link was toggled. A retuned one differs only in its bias or weight. */
export interface GeneDiff<Gene> {
  status: 'same' | 'retuned' | 'changed' | 'added'
  old?: Gene
  /** By how much its bias or weight moved. */
  shift: number
}

export interface NetworkDiff {
  /** For each of the new network's. */
  nodes: GeneDiff<NetworkNode>[]
  links: GeneDiff<NetworkLink>[]
  /** Of the old network. */
  removedNodes: NetworkNode[]
  removedLinks: NetworkLink[]
}

function compared<Gene>(
  old: Gene | undefined,
  now: Gene,
  read: (gene: Gene) => [unknown, number],
): GeneDiff<Gene> {
  if (!old) return { status: 'added', shift: 0 }
  const [[oldState, oldValue], [state, value]] = [read(old), read(now)]
  const status = state !== oldState ? 'changed' : value !== oldValue ? 'retuned' : 'same'
  return { status, old, shift: value - oldValue }
}

/** With its ends, since a link made by hand may have a number that the run has given to another. */
const keyOf = ({ nodes }: NetworkView, { innovation, from, to }: NetworkLink): string =>
  `${innovation} ${nodes[from].id} ${nodes[to].id}`

export function diffNetworks(before: NetworkView, after: NetworkView): NetworkDiff {
  const oldNodes = new Map(before.nodes.map((node) => [node.id, node]))
  const oldLinks = new Map(before.links.map((link) => [keyOf(before, link), link]))
  const nodes = after.nodes.map((node) =>
    compared(oldNodes.get(node.id), node, ({ activation, bias = 0 }) => [activation, bias]),
  )
  const links = after.links.map((link) =>
    compared(oldLinks.get(keyOf(after, link)), link, ({ isEnabled, weight }) => [isEnabled, weight]),
  )
  const kept = new Set([...nodes, ...links].map(({ old }) => old))
  return {
    nodes,
    links,
    removedNodes: before.nodes.filter((node) => !kept.has(node)),
    removedLinks: before.links.filter((link) => !kept.has(link)),
  }
}

/** The new network, followed by the nodes and links that only the old one has, so that the new one's keep their places. */
export function withRemoved(before: NetworkView, after: NetworkView, diff: NetworkDiff): NetworkView {
  const last = diff.removedNodes.reduce((most, { layer }) => Math.max(most, layer + 1), 0)
  const nodes = [...after.nodes, ...diff.removedNodes].map((node) =>
    node.role === 'output' && node.layer < last ? { ...node, layer: last } : node,
  )
  const places = new Map(nodes.map(({ id }, place) => [id, place]))
  const moved = (node: number): number => places.get(before.nodes[node].id) as number
  const links = diff.removedLinks.map((link) => ({ ...link, from: moved(link.from), to: moved(link.to) }))
  return { ...after, nodes, links: [...after.links, ...links] }
}

/** For each node, something for it in the first slot, and for each link into it in that link's. */
export function bySlot<Value>(
  network: NetworkView,
  nodes: readonly Value[],
  links: readonly Value[],
): Value[][] {
  const slots = nodes.map((value) => [value, value])
  linkParts(network).forEach(({ node, slot }, link) => (slots[node][slot] = links[link]))
  return slots
}

export type Origin = number | 'several' | 'none'

/** A gene is from the only parent that has it, or else from the only one that has it with the very same number. */
export function networkOrigins(parents: readonly NetworkView[], child: NetworkView): Origin[][] {
  const diffs = parents.map((parent) => diffNetworks(parent, child))
  const originsAmong = (genes: 'nodes' | 'links'): Origin[] =>
    child[genes].map((_, gene) => {
      const holders = [...diffs.keys()].filter((parent) => diffs[parent][genes][gene].old)
      const exact = holders.filter((parent) => diffs[parent][genes][gene].shift === 0)
      if (holders.length < 2) return holders.at(0) ?? 'none'
      return exact.length === 1 ? exact[0] : 'several'
    })
  // Inputs are nobody's gift.
  const nodes = originsAmong('nodes').map((origin, node) =>
    child.nodes[node].activation ? origin : 'several',
  )
  return bySlot(child, nodes, originsAmong('links'))
}
