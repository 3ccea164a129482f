import type { GenomeView, ViewEdge, ViewNode } from '#shared/views/genomeView.ts'
import { counted } from '#shared/numbers.ts'

export interface Collapsed {
  view: GenomeView
  /** For each node of the whole genome, the one that stands for it. */
  standIns: number[]
  /** For each node that is left, the nodes that it stands for, and the frame if it is one. */
  contents: { nodes: number[]; frame?: number }[]
}

/** The same genome with each of `frames` as one node, which takes over the edges that cross its border. */
export function collapse(whole: GenomeView, frames: ReadonlySet<number>): Collapsed {
  const nodes: ViewNode[] = []
  const contents: Collapsed['contents'] = []
  const standIns = whole.nodes.map((node) => {
    const depth = node.path.findIndex((frame) => frames.has(frame))
    const frame = depth < 0 ? undefined : node.path[depth]
    if (frame === undefined || contents.at(-1)?.frame !== frame) {
      nodes.push({ ...node, id: nodes.length, path: depth < 0 ? node.path : node.path.slice(0, depth) })
      contents.push({ nodes: [], frame })
    }
    const last = nodes.length - 1
    const count = contents[last].nodes.push(node.id)
    if (frame !== undefined) nodes[last].label = `+ ${whole.frames[frame].section}: ${counted(count, 'node')}`
    return last
  })
  const edges = new Map<string, ViewEdge>()
  for (const edge of whole.edges) {
    const [from, to] = [standIns[edge.from], standIns[edge.to]]
    if (from !== to || contents[from].frame === undefined)
      edges.set(`${from} ${to} ${edge.kind} ${edge.kind === 'flow' ? edge.label : ''}`, { ...edge, from, to })
  }
  return { view: { ...whole, nodes, edges: [...edges.values()] }, standIns, contents }
}
