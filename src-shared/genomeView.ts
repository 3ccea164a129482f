/** A genome as the screens draw it, whatever its representation. */
export interface GenomeView {
  text: string
  /** In program order; a node's id is its index. */
  nodes: readonly ViewNode[]
  /** Outer frames come before those inside them; a frame's id is its index. */
  frames: readonly ViewFrame[]
  edges: readonly ViewEdge[]
  /** For a row of genes, which has a node for each and no frames or edges. */
  genes?: readonly ViewGene[]
  /** For a grid: where each node lies. It has no frames, and its nodes' spans may lie inside each other. */
  grid?: readonly GridCell[]
}

export interface GridCell {
  /** What other nodes call it. */
  name: string
  role: 'input' | 'node' | 'output'
  genome: number
  /** Inputs and outputs have a column to themselves, and are numbered by row. */
  column: number
  row: number
  /** Whether any output depends on it. */
  isActive: boolean
}

export interface ViewGene {
  name: string
  /** What the ends of its scale read as; absent if its values have no order. */
  range?: [low: string, high: string]
  values: readonly (string | number)[]
  /** Where each value lies on the scale, from 0 to 1. */
  shares: readonly number[]
}

export interface ViewNode {
  id: number
  /** What the node is an instance of, such as its macro. */
  kind: string
  label: string
  chain: number
  /** Frame ids, outermost first. */
  path: readonly number[]
  /** A fixed value follows from where the node is, and does not evolve. A link names the node that an edge comes from. */
  values: readonly { name: string; value: string; isFixed?: boolean; isLink?: boolean }[]
  /** The part of the text that the node printed, as a half-open range. */
  span: readonly [start: number, end: number]
}

export interface ViewFrame {
  id: number
  section: string
  chain: number
  parent?: number
}

export interface ViewEdge {
  from: number
  to: number
  /** A value flows from one node into another. */
  kind: 'next' | 'reference' | 'flow'
  label?: string
}

/** The nodes inside a frame, however deeply. */
export function nodesInFrame(view: GenomeView, frame: number): ViewNode[] {
  return view.nodes.filter((node) => node.path.includes(frame))
}

/** The nodes inside any instance of a section. */
export function nodesInSection(view: GenomeView, section: string): ViewNode[] {
  return view.nodes.filter((node) => node.path.some((frame) => view.frames[frame].section === section))
}
