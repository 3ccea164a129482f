import type { Section } from './model.ts'
import { Node, type CallLink, type Contents, type Frame, type Part } from './tree.ts'

/** How many nodes and instances an individual has. */
export class Census {
  nodes = 0
  frames = 0
  private readonly instances = new Map<Section, number>()

  of(section: Section): number {
    return this.instances.get(section) ?? 0
  }

  note(section: Section, change: number): void {
    this.frames += change
    this.instances.set(section, this.of(section) + change)
  }

  /** Counts a part and all inside it in, or with -1 out. False if that leaves too many of a section. */
  count(part: Part, change: 1 | -1): boolean {
    if (part instanceof Node) {
      this.nodes += change
      return true
    }
    this.note(part.section, change)
    let fits = this.of(part.section) <= part.section.instances.max
    for (const child of part.children) fits = this.count(child, change) && fits
    return fits
  }
}

/**
 * Puts an individual in canonical order: the root's chain, then each called chain in the order in
 * which it is first named. What nothing names is never reached, and so is dropped. A call is cut if
 * its target is empty, is one instance too many, or closes a loop that is not allowed.
 */
export class Layout implements Contents {
  readonly chains: Frame[] = []
  readonly nodes: Node[] = []
  readonly frames: Frame[] = []
  readonly census = new Census()
  private readonly callers = new Map<Frame, Set<Frame>>()

  constructor(root: Frame) {
    this.census.count(root, 1)
    this.append(root)
    // The list grows while it is walked.
    for (const node of this.nodes) {
      const { slots } = node.macro
      for (let index = 0; index < slots.length; index++) {
        const slot = slots[index]
        if (slot.kind === 'call') this.follow(node, node.values[index] as CallLink, slot.recursive)
      }
    }
  }

  has(part: Part): boolean {
    return (part instanceof Node ? this.nodes[part.position] : this.frames[part.index]) === part
  }

  chainOf(node: Node): Frame {
    return this.chains[(node.parent as Frame).chain]
  }

  contentsOf(frame: Frame): Contents {
    return {
      nodes: this.nodes.slice(frame.start, frame.end),
      frames: this.frames.slice(frame.index, frame.endIndex),
    }
  }

  /** The chain, and all that lead to it by calls that may not loop. */
  callersOf(chain: Frame): Set<Frame> {
    const found = new Set([chain])
    for (const member of found) this.callers.get(member)?.forEach((caller) => found.add(caller))
    return found
  }

  noteCall(caller: Frame, target: Frame): void {
    this.callers.set(target, (this.callers.get(target) ?? new Set<Frame>()).add(caller))
  }

  /** Adds a chain, unless it has no node to name or there is no room for it. */
  admit(chain: Frame): boolean {
    const before = this.census.nodes
    const fits = this.census.count(chain, 1) && this.census.nodes > before
    if (fits) this.append(chain)
    else this.census.count(chain, -1)
    return fits
  }

  private follow(node: Node, link: CallLink, mayLoop: boolean): void {
    const { target } = link
    if (!target) return
    const caller = this.chainOf(node)
    const isAllowed = this.has(target) ? mayLoop || !this.callersOf(caller).has(target) : this.admit(target)
    if (!isAllowed) link.target = undefined
    else if (!mayLoop) this.noteCall(caller, target)
  }

  private append(chain: Frame): void {
    this.place(chain, undefined, this.chains.push(chain) - 1)
  }

  private place(frame: Frame, parent: Frame | undefined, chain: number): void {
    frame.parent = parent
    frame.chain = chain
    frame.depth = (parent?.depth ?? 0) + 1
    frame.start = this.nodes.length
    frame.index = this.frames.push(frame) - 1
    for (const child of frame.children) {
      if (child instanceof Node) {
        child.parent = frame
        child.position = this.nodes.push(child) - 1
      } else {
        this.place(child, frame, chain)
      }
    }
    frame.end = this.nodes.length
    frame.endIndex = this.frames.length
  }
}
