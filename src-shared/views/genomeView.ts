import type { Activation } from '../functions/activations.ts'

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
  /** The lists that values' `choices` point into, since many values share one. */
  lists?: readonly (readonly string[])[]
  /** For a neural network, which has no frames, and an edge for each enabled link. */
  network?: NetworkView
}

export interface NetworkView {
  /** One for each of the view's nodes. Only an active one bears on an output. */
  nodes: readonly {
    /** The same in all of a run's networks. */
    id: number
    name: string
    role: 'input' | 'bias' | 'hidden' | 'output'
    layer: number
    isActive: boolean
    activation?: Activation
    bias?: number
  }[]
  /** Between nodes of the view. */
  links: readonly {
    innovation: number
    from: number
    to: number
    weight: number
    isEnabled: boolean
    /** It carries the value of the step before. */
    isRecurrent: boolean
    isActive: boolean
  }[]
  /** Whether the project allows recurrent links. */
  mayLoop: boolean
}

export type ViewKind = 'program' | 'genes' | 'grid' | 'network'

export const kindOf = (view: GenomeView): ViewKind =>
  (['genes', 'grid', 'network'] as const).find((kind) => view[kind]) ?? 'program'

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
  values: readonly ViewValue[]
  /** The part of the text that the node printed, as a half-open range. */
  span: Span
  /** Where the text calls it by name. */
  mentions?: readonly Span[]
}

export type Span = readonly [start: number, end: number]

export interface ViewValue {
  name: string
  value: string
  /** It follows from where the node is, and does not evolve. */
  isFixed?: boolean
  /** It names the node that an edge comes from. */
  isLink?: boolean
  /** Where the text has it, if it can be selected by itself, as a network's link can. */
  span?: Span
  /** All that it may be: one of the view's lists, and the names of a range of its nodes. */
  choices?: { list: number; nodes?: Span }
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

/** The nodes that some output depends on, and the edges between them. */
export function activeFlow({ nodes, edges, grid }: GenomeView): Pick<GenomeView, 'nodes' | 'edges'> {
  const isActive = (node: number): boolean => grid?.[node].isActive ?? true
  return { nodes: nodes.filter(({ id }) => isActive(id)), edges: edges.filter(({ to }) => isActive(to)) }
}

export function choicesOf(
  { lists = [], grid = [] }: GenomeView,
  { choices }: ViewValue,
): string[] | undefined {
  return (
    choices && [...lists[choices.list], ...grid.slice(...(choices.nodes ?? [0, 0])).map(({ name }) => name)]
  )
}

/** The nodes inside a frame, however deeply. */
export function nodesInFrame(view: GenomeView, frame: number): ViewNode[] {
  return view.nodes.filter((node) => node.path.includes(frame))
}

/** The nodes inside any instance of a section. */
export function nodesInSection(view: GenomeView, section: string): ViewNode[] {
  return view.nodes.filter((node) => node.path.some((frame) => view.frames[frame].section === section))
}
