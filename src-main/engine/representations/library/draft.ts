import { mutate } from '../../parameters/definition.ts'
import type { Random } from '../../random.ts'
import { Grower, hasRoom } from './grow.ts'
import { Layout } from './layout.ts'
import type { Item, Library, Macro, Section } from './model.ts'
import { mutateCall, settleCall } from './references/externalRef.ts'
import { settleInstances } from './references/instanceRef.ts'
import { mutateLocal, settleLocal } from './references/localRef.ts'
import { targetOf, type CallLink, type Frame, type LocalLink, type Node, type Part } from './tree.ts'

const MOST_REPAIR_PASSES = 100

/** An individual while an operator works on it. Edits may leave references dangling until `repair`. */
export class Draft {
  readonly library: Library
  readonly random: Random
  readonly root: Frame
  /** As of the last `repair`, except for its census, which follows every edit. */
  layout: Layout

  constructor(library: Library, layout: Layout, random: Random) {
    this.library = library
    this.random = random
    this.root = layout.chains[0]
    this.layout = layout
  }

  hasRoomFor(section: Section): boolean {
    const { library, layout } = this
    return layout.census.nodes < 0.9 * library.maxNodes && hasRoom(section, 0, library, layout.census)
  }

  /** Draws one of the frame's items that `accepts` allows, and puts it at `index`. */
  insert(frame: Frame, index: number, accepts: (target: Macro | Section) => boolean): boolean {
    const grower = this.grower(frame.depth)
    const items: Item[] = frame.section.items.filter((item) => accepts(item.target))
    const item = grower.choose(items, frame.depth)
    if (item) frame.children.splice(index, 0, grower.grow(item.target, frame.depth))
    return item !== undefined
  }

  /** Takes a part out of its frame, and returns where it was. */
  remove(part: Part): number {
    const { children } = part.parent as Frame
    const index = children.indexOf(part)
    children.splice(index, 1)
    this.layout.census.count(part, -1)
    return index
  }

  /** Swaps a part for a new draw from its frame's items; leaves it if none of them fits. */
  replace(part: Part, accepts: (target: Macro | Section) => boolean): boolean {
    const frame = part.parent as Frame
    const index = this.remove(part)
    if (this.insert(frame, index, accepts)) return true
    frame.children.splice(index, 0, part)
    this.layout.census.count(part, 1)
    return false
  }

  /** Draws a frame's contents afresh. The frame itself stays, so calls to it still hold. */
  regrow(frame: Frame): void {
    this.layout.census.count(frame, -1)
    frame.children = (this.grower(frame.depth).grow(frame.section, frame.depth - 1) as Frame).children
  }

  /** A new chain for something to call; nothing if it came out empty or over a limit. */
  growChain(section: Section): Frame | undefined {
    const chain = this.grower(1).grow(section, 0) as Frame
    this.layout.census.count(chain, -1)
    return this.layout.admit(chain) ? chain : undefined
  }

  mutateSlot(node: Node, index: number, strength: number): void {
    const { layout, random } = this
    const slot = node.macro.slots[index]
    const value = node.values[index]
    if (slot.kind === 'value') node.values[index] = mutate(slot.domain, value, strength, random)
    if (slot.kind === 'local')
      node.values[index] = mutateLocal(slot, value as LocalLink, node, layout, strength, random)
    if (slot.kind === 'call' || slot.kind === 'instance')
      node.values[index] = mutateCall(value as CallLink, strength)
  }

  /** Gives every reference a valid target, evicting the nodes that can have none. False if it cannot. */
  repair(): boolean {
    for (let pass = 0; pass < MOST_REPAIR_PASSES; pass++) {
      this.layout = new Layout(this.root)
      const stranded: Node[] = []
      let isRewired = false
      // The list grows while it is walked, as calls create chains.
      for (const node of this.layout.nodes) {
        if (!node.macro.hasReferences) continue
        const isSettled = node.macro.slots.every((slot, index) => {
          const link = node.values[index]
          if (slot.kind === 'local')
            return settleLocal(slot, link as LocalLink, node, this.layout, this.random)
          if (slot.kind !== 'call' || (link as CallLink).target) return true
          isRewired = true
          return settleCall(slot, link as CallLink, node, this)
        })
        if (!isSettled) stranded.push(node)
      }
      if (this.library.hasInstanceRefs)
        for (const node of settleInstances(this.layout, this.random)) stranded.push(node)
      if (stranded.length === 0 && !isRewired) return true
      if (!stranded.every((node) => this.evict(node))) return false
    }
    return false
  }

  /** Removes or replaces the smallest part around a node that the library lets go. */
  private evict(node: Node): boolean {
    const enclosing: Part[] = []
    for (let part: Part = node; part.parent; part = part.parent) {
      if (!part.parent.children.includes(part)) return true
      enclosing.push(part)
    }
    return enclosing.some((part) => {
      const { section, children } = part.parent as Frame
      if (section.kind === 'sequence') return false
      if (children.length <= section.size.min)
        return this.replace(part, (target) => target !== targetOf(part))
      this.remove(part)
      return true
    })
  }

  private grower(depth: number): Grower {
    return new Grower(this.library, this.layout.census, this.random, depth)
  }
}
