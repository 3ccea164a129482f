// Lays a genome out as a program reads: a column for each chain, in order from the top.
import type { ElementDefinition } from 'cytoscape'
import type { GenomeView, ViewEdge, ViewNode } from '#shared/genomeView.ts'

export const NODE_HEIGHT = 26
export const FRAME_PADDING = 7
const CHARACTER_WIDTH = 7.3
const LONGEST_LABEL = 40
const NODE_GAP = 16
/** Room for a frame's name, above its box. */
const FRAME_HEADING = 17
const COLUMN_GAP = 50
const WIDEST_ARC = 80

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

export function graphElements(view: GenomeView): ElementDefinition[] {
  const chains: ViewNode[][] = []
  for (const node of view.nodes) (chains[node.chain] ??= []).push(node)
  const framing = chains.map(
    (nodes) =>
      most(
        nodes.map(({ path }) => path.length),
        0,
      ) *
      (FRAME_PADDING + 1),
  )
  const isLocal = ({ kind, from, to }: ViewEdge): boolean =>
    kind === 'reference' && view.nodes[from].chain === view.nodes[to].chain
  // Longer jumps bow out further, so that they nest rather than cross.
  const bowOf = ({ from, to }: ViewEdge): number =>
    framing[view.nodes[from].chain] + Math.min(WIDEST_ARC, 4 + 12 * Math.sqrt(Math.abs(to - from)))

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

  let left = 0
  chains.forEach((nodes, chain) => {
    const width =
      20 +
      CHARACTER_WIDTH *
        most(
          nodes.map((node) => labelOf(node).length),
          10,
        )
    left += most(
      view.edges.filter((edge) => isLocal(edge) && view.nodes[edge.from].chain === chain).map(bowOf),
      framing[chain],
    )
    let y = 0
    nodes.forEach((node, index) => {
      const previous = nodes[index - 1]?.path ?? []
      const kept = node.path.filter((frame, depth) => frame === previous[depth]).length
      y +=
        (previous.length - kept) * FRAME_PADDING + (node.path.length - kept) * (FRAME_PADDING + FRAME_HEADING)
      const parent = frameKey(node.path[node.path.length - 1])
      elements.push({
        data: { id: nodeKey(node.id), node: node.id, label: labelOf(node), chain, width, parent },
        position: { x: left + width / 2, y },
        classes: 'step',
      })
      y += NODE_HEIGHT + NODE_GAP
    })
    left += width + framing[chain] + COLUMN_GAP
  })

  for (const edge of view.edges) {
    const { from, to, kind } = edge
    const bow = Math.sign(to - from) * bowOf(edge)
    const isOnward = view.nodes[to].chain > view.nodes[from].chain
    const shape = from === to ? 'loop' : isLocal(edge) ? 'jump' : isOnward ? 'call' : 'call-back'
    elements.push({
      data: { source: nodeKey(from), target: nodeKey(to), bow: [bow, bow] },
      classes: kind === 'next' ? 'next' : `reference ${shape}`,
      selectable: false,
    })
  }
  return elements
}
