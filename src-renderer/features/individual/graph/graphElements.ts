// Lays a genome out as a program reads: each chain from the top down, and what it calls to its right.
import type { ElementDefinition, Position } from 'cytoscape'
import type { GenomeView, ViewEdge, ViewNode } from '#shared/views/genomeView.ts'

export const NODE_HEIGHT = 26
export const FRAME_PADDING = 7
export const CHARACTER_WIDTH = 7.3
const LONGEST_LABEL = 40
const NODE_GAP = 16
/** Room for a frame's name, above its box. */
const FRAME_HEADING = 17
const COLUMN_GAP = 50
const WIDEST_ARC = 80
/** Several screens. */
const FAR = 2500

export const nodeKey = (id: number): string => `node-${id}`
export const frameKey = (id: number): string => `frame-${id}`

function labelOf({ label, kind }: ViewNode): string {
  const line =
    label
      .trim()
      .replace(/\s*\n\s*/g, ' ↵ ')
      .replace(/\s+/g, ' ') || `(${kind})`
  return line.length > LONGEST_LABEL ? `${line.slice(0, LONGEST_LABEL - 1)}…` : line
}

const most = (values: number[], least: number): number => values.reduce((a, b) => Math.max(a, b), least)

/** Chains by how many calls lead to them from the root, each with the node that first names it. */
function columnsOf(view: GenomeView): { nodes: ViewNode[]; caller?: number }[][] {
  const chains: { nodes: ViewNode[]; caller?: number }[] = []
  for (const node of view.nodes) (chains[node.chain] ??= { nodes: [] }).nodes.push(node)
  for (const { from, to } of view.edges) {
    if (view.nodes[to].chain > view.nodes[from].chain) chains[view.nodes[to].chain].caller ??= from
  }
  const columns: (typeof chains)[] = []
  const levels: number[] = []
  chains.forEach((chain, index) => {
    levels[index] = chain.caller === undefined ? 0 : levels[view.nodes[chain.caller].chain] + 1
    ;(columns[levels[index]] ??= []).push(chain)
  })
  return columns
}

export function graphElements(view: GenomeView): ElementDefinition[] {
  const framing =
    most(
      view.nodes.map(({ path }) => path.length),
      0,
    ) *
    (FRAME_PADDING + 1)
  const isLocal = ({ kind, from, to }: ViewEdge): boolean =>
    kind === 'reference' && view.nodes[from].chain === view.nodes[to].chain
  // Longer jumps bow out further, so that they nest rather than cross.
  const bowOf = ({ from, to }: ViewEdge): number =>
    framing + Math.min(WIDEST_ARC, 4 + 12 * Math.sqrt(Math.abs(to - from)))
  const arcRoom = most(view.edges.filter(isLocal).map(bowOf), framing)

  const inUse = new Set(view.nodes.flatMap(({ path }) => path))
  const elements: ElementDefinition[] = view.frames
    .filter(({ id }) => inUse.has(id))
    .map(({ id, section, parent, chain }) => ({
      data: {
        id: frameKey(id),
        frame: id,
        label: section,
        chain,
        parent: parent === undefined ? undefined : frameKey(parent),
      },
      classes: 'frame',
    }))

  const positions: Position[] = []
  let left = 0
  for (const column of columnsOf(view)) {
    const width =
      20 +
      CHARACTER_WIDTH *
        most(
          column.flatMap(({ nodes }) => nodes.map((node) => labelOf(node).length)),
          10,
        )
    let y = 0
    let previous: readonly number[] = []
    for (const { nodes, caller } of column) {
      for (const node of nodes) {
        const kept = node.path.filter((frame, depth) => frame === previous[depth]).length
        y +=
          (previous.length - kept) * FRAME_PADDING +
          (node.path.length - kept) * (FRAME_PADDING + FRAME_HEADING)
        if (caller !== undefined && node === nodes[0]) y = Math.max(y, positions[caller].y)
        positions[node.id] = { x: left + width / 2, y }
        const parent = node.path.length > 0 ? frameKey(node.path[node.path.length - 1]) : undefined
        const data = {
          id: nodeKey(node.id),
          node: node.id,
          label: labelOf(node),
          chain: node.chain,
          width,
          parent,
        }
        elements.push({ data, position: positions[node.id], classes: 'step' })
        y += NODE_HEIGHT + NODE_GAP
        previous = node.path
      }
    }
    left += width + framing + COLUMN_GAP + arcRoom
  }

  for (const edge of view.edges) {
    const { from, to, kind } = edge
    const bow = Math.sign(to - from) * bowOf(edge)
    const onward = Math.sign(positions[to].x - positions[from].x)
    const shape = from === to ? 'loop' : ['call-back', 'jump', 'call'][onward + 1]
    elements.push({
      data: { source: nodeKey(from), target: nodeKey(to), bow: [bow, bow] },
      classes:
        kind === 'next'
          ? 'next'
          : `reference ${shape}${Math.abs(positions[to].y - positions[from].y) > FAR ? ' far' : ''}`,
    })
  }
  return elements
}
