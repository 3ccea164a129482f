// The working form of an individual: frames that hold nodes and further frames. References are
// pointers, so they follow their targets through any edit. `Layout` fills in the positions.
import type { Macro, Section } from './model.ts'

export class Node {
  readonly macro: Macro
  /** One for each of the macro's slots: a domain's value, a `LocalLink`, a `CallLink` or an `InstanceLink`. */
  readonly values: unknown[]
  parent: Frame | undefined = undefined
  /** In program order, across all chains. */
  position = -1

  constructor(macro: Macro, values: unknown[]) {
    this.macro = macro
    this.values = values
  }
}

/** One instance of a section. A frame with no parent starts a chain: the root, or something called. */
export class Frame {
  readonly section: Section
  children: Part[] = []
  parent: Frame | undefined = undefined
  chain = 0
  /** 1 for the frame that starts a chain. */
  depth = 1
  /** The half-open range of the nodes inside. */
  start = 0
  end = 0
  /** The half-open range of this frame and those inside. */
  index = 0
  endIndex = 0

  constructor(section: Section) {
    this.section = section
  }
}

export type Part = Node | Frame

export interface LocalLink {
  target?: Node
  /** How far ahead the target was, for when it is gone. */
  reach?: number
}

export interface CallLink {
  target?: Frame
  /** Wishes for when a target is chosen. */
  shun?: Frame
  wantsNew?: boolean
}

export type InstanceLink = Omit<CallLink, 'wantsNew'>

/** What a rule on a section or on the whole individual looks at. */
export interface Contents {
  nodes: readonly Node[]
  frames: readonly Frame[]
}

export function targetOf(part: Part): Macro | Section {
  return part instanceof Node ? part.macro : part.section
}

export function callsOf(node: Node): CallLink[] {
  return node.values.filter((_, index) => node.macro.slots[index].kind === 'call') as CallLink[]
}

/** The frames around a node, outermost first. */
export function pathOf(node: Node): Frame[] {
  const path: Frame[] = []
  for (let frame = node.parent; frame; frame = frame.parent) path.unshift(frame)
  return path
}
