// The individual as far as it has been read, and whether its labels and references can still be right.
// Every change can be taken back. A check gives its fault, or nothing if it passes.
import type { Library, Slot } from '../model.ts'
import { Census } from '../layout.ts'
import { isHollow } from '../print.ts'
import { scopeOf } from '../references/localRef.ts'
import { ruleViolation } from '../rules.ts'
import { Frame, Node, pathOf } from '../tree.ts'
import type { Leaf, Rule } from './grammar.ts'
import type { NodeReading } from './nodes.ts'
import { Name } from './templates.ts'

export interface Fault {
  /** Where in the text; absent if it is a fault of the whole. */
  at?: number
  reason: string
}

export interface ReadNode extends NodeReading {
  node: Node
  leaf: Leaf
}

/** One reference, as it is printed. */
export interface Use {
  from: ReadNode
  index: number
  slot: Slot
  name: Name
}

/** The frames that start with a node, innermost first. */
export const framesFrom = (node: Node): Frame[] =>
  pathOf(node)
    .filter(({ start }) => start === node.position)
    .reverse()

/** Why a reference cannot name a node. The end of a frame that is still open is taken to be far off. */
function objection({ from: { node }, slot }: Use, target: Node): string | undefined {
  if (slot.kind === 'call') {
    const chain = framesFrom(target).at(-1)
    const isEntry = chain && !chain.parent && chain.chain > 0 && chain.section === slot.section
    return isEntry ? undefined : `does not start a separate instance of "${slot.section.name}"`
  }
  if (slot.kind === 'instance') {
    const around = pathOf(node)
    const isEntry = framesFrom(target).some(
      (frame) => slot.sections.includes(frame.section) && !frame.section.expand && !around.includes(frame),
    )
    return isEntry
      ? undefined
      : `does not start another instance of ${slot.sections.map(({ name }) => `"${name}"`).join(' or ')}`
  }
  if (slot.kind !== 'local') return undefined
  if (target === node) return slot.self ? undefined : 'is its own node'
  const isLater = target.position > node.position
  if (isLater ? !slot.forward : !slot.backward) return isLater ? 'comes later' : 'comes earlier'
  const scope = scopeOf(slot, node)
  const within = `"${scope.section.name}"`
  if (!pathOf(target).includes(scope)) return `is outside its instance of ${within}`
  if (!slot.first && target.position === scope.start) return `is the first node of ${within}`
  return !slot.last && target.position === scope.end - 1 ? `is the last node of ${within}` : undefined
}

export const faultAt = ({ from, slot }: Use, why: string): Fault => ({
  at: from.start,
  reason: `{${slot.name}} of "${from.node.macro.name}" ${why}.`,
})

export function faultOf(use: Use, target: Node | undefined): Fault | undefined {
  const why = target ? objection(use, target) : 'is no label within its reach'
  return why === undefined ? undefined : faultAt(use, `names "${use.name.written.trim()}", which ${why}`)
}

export const crowded = (use: Use): Fault =>
  faultAt(use, `names "${use.name.written.trim()}", which already has as many references as it may`)

export class Transcript {
  readonly nodes: ReadNode[] = []
  readonly frames: Frame[] = []
  readonly chains: Frame[] = []
  readonly uses: Use[] = []
  readonly labels = new Map<string, ReadNode>()
  private readonly library: Library
  private readonly hasUnseenNames: boolean
  private readonly keepsOrder: boolean
  private readonly census = new Census()
  /** References by name, and local ones by their scope. */
  private readonly byName = new Map<string, Use[]>()
  private readonly scoped = new Map<Frame, Use[]>()
  /** The first call of each name. */
  private readonly calls: Use[] = []
  private readonly undoing: (() => void)[] = []

  /** With `keepsOrder`, chains must come in the order in which they are first named. */
  constructor(library: Library, hasUnseenNames: boolean, keepsOrder: boolean) {
    this.library = library
    this.hasUnseenNames = hasUnseenNames
    this.keepsOrder = keepsOrder && !hasUnseenNames
  }

  get mark(): number {
    return this.undoing.length
  }

  rewind(mark: number): void {
    while (this.undoing.length > mark) this.undoing.pop()?.()
  }

  open(frame: Frame, parent: Frame | undefined, at: number): Fault | undefined {
    const { section } = frame
    Object.assign(frame, { parent, start: this.nodes.length, end: Infinity, index: this.frames.length })
    frame.chain = parent?.chain ?? this.chains.length
    this.push(parent?.children ?? this.chains, frame)
    this.push(this.frames, frame)
    this.census.note(section, 1)
    this.undoing.push(() => this.census.note(section, -1))
    if (this.census.of(section) > section.instances.max)
      return {
        at,
        reason: `this would be one instance of "${section.name}" too many: at most ${section.instances.max} are allowed.`,
      }
    const isUncalled =
      !parent && frame.chain > 0 && this.keepsOrder && this.calls[frame.chain - 1]?.slot.kind !== 'call'
    return isUncalled ? this.uncalled(frame, at) : undefined
  }

  close(frame: Frame, { isHidden }: Rule, at: number): Fault | undefined {
    const { section, start, index } = frame
    frame.end = this.nodes.length
    this.undoing.push(() => (frame.end = Infinity))
    for (const use of this.scoped.get(frame) ?? []) {
      const target = this.labels.get(use.name.key)?.node
      const fault = target || !this.hasUnseenNames ? faultOf(use, target) : undefined
      if (fault) return fault
    }
    if (section.hideHollow && !isHidden && isHollow(frame))
      return { at, reason: `this instance of "${section.name}" is hollow, and so would print nothing.` }
    if (section.rules.length === 0) return undefined
    const contents = {
      nodes: this.nodes.slice(start).map(({ node }) => node),
      frames: this.frames.slice(index),
    }
    const broken = section.rules.find((rule) => ruleViolation(rule, contents) > 0)
    return (
      broken && {
        at,
        reason: `the instance of "${section.name}" that starts here breaks the rule "${broken.source}".`,
      }
    )
  }

  add(leaf: Leaf, reading: NodeReading, parent: Frame): Fault | undefined {
    const node = Object.assign(new Node(leaf.macro, reading.values), { parent, position: this.nodes.length })
    const read = { ...reading, node, leaf }
    this.push(parent.children, node)
    this.push(this.nodes, read)
    if (this.nodes.length > this.library.maxNodes)
      return { at: read.start, reason: `there are more nodes than maxNodes (${this.library.maxNodes}).` }
    let fault = this.checkEntry(read) ?? this.define(read)
    for (const [index, slot] of leaf.macro.slots.entries()) {
      const value = reading.values[index]
      if (slot.kind === 'information') fault ??= this.checkFact(read, slot.of, value)
      else if (value instanceof Name) fault ??= this.refer({ from: read, index, slot, name: value })
    }
    return fault
  }

  lacksInstances(): boolean {
    return this.library.sections.some((section) => this.census.of(section) < section.instances.min)
  }

  uncalled({ section }: Frame, at: number): Fault {
    return {
      at,
      reason: `this could only be a separate instance of "${section.name}", but nothing calls it.`,
    }
  }

  private checkEntry({ node, label, start }: ReadNode): Fault | undefined {
    const chain = this.chains[this.chains.length - 1]
    if (chain.chain === 0 || chain.start !== node.position || this.hasUnseenNames) return undefined
    const isCalled = label && (!this.keepsOrder || this.calls[chain.chain - 1].name.key === label.key)
    return isCalled ? undefined : this.uncalled(chain, start)
  }

  private checkFact({ node, label, start }: ReadNode, of: string, value: unknown): Fault | undefined {
    const isWrong =
      of === 'node' && value instanceof Name
        ? (label && label.key !== value.key) || (this.labels.get(value.key)?.node ?? node) !== node
        : of === 'path' &&
          value !== undefined &&
          value !==
            pathOf(node)
              .map(({ section }) => section.name)
              .join('/')
    return isWrong
      ? {
          at: start,
          reason: `"${node.macro.name}" prints a ${of === 'node' ? 'name' : 'path'} that is not its own.`,
        }
      : undefined
  }

  private define(read: ReadNode): Fault | undefined {
    const { label, node } = read
    if (!label) return undefined
    if (this.labels.has(label.key))
      return { at: read.start - 1, reason: `the label "${label.written.trim()}" comes twice.` }
    this.labels.set(label.key, read)
    this.undoing.push(() => this.labels.delete(label.key))
    for (const use of this.byName.get(label.key) ?? []) {
      const fault = faultOf(use, node)
      if (fault) return fault
    }
    return this.checkCrowding(label.key, node)
  }

  /** Which of the frames that start at a node takes which reference is settled at the end, but they must have room. */
  private checkCrowding(key: string, target: Node): Fault | undefined {
    if (!this.library.hasInstanceRefs) return undefined
    const frames = framesFrom(target)
    const uses = this.byName.get(key) ?? []
    const last = uses.findLast(({ slot }) => slot.kind === 'instance')
    if (last?.slot.kind !== 'instance') return undefined
    const { sections } = last.slot
    const room = frames.reduce(
      (total, { section }) => total + (sections.includes(section) ? section.maxReferences : 0),
      0,
    )
    if (uses.length <= room) return undefined
    const rivals = uses.filter(
      ({ slot }) => slot.kind === 'instance' && slot.sections.every((section) => sections.includes(section)),
    )
    return rivals.length > room ? crowded(last) : undefined
  }

  private refer(use: Use): Fault | undefined {
    const { slot, name, from } = use
    this.push(this.uses, use)
    if (name.isExpansion) return undefined
    if (slot.kind === 'local') this.list(this.scoped, scopeOf(slot, from.node), use)
    const target = this.labels.get(name.key)
    const isCall = ({ slot }: Use): boolean => slot.kind === 'call'
    if (!target && isCall(use) && !this.byName.get(name.key)?.some(isCall)) this.push(this.calls, use)
    this.list(this.byName, name.key, use)
    if (target) return faultOf(use, target.node) ?? this.checkCrowding(name.key, target.node)
    return slot.kind === 'local' && !slot.forward && !this.hasUnseenNames
      ? faultOf(use, undefined)
      : undefined
  }

  private push<Item>(list: Item[], item: Item): void {
    list.push(item)
    this.undoing.push(() => list.pop())
  }

  private list<Key>(lists: Map<Key, Use[]>, key: Key, use: Use): void {
    if (!lists.has(key)) {
      lists.set(key, [])
      this.undoing.push(() => lists.delete(key))
    }
    this.push(lists.get(key) as Use[], use)
  }
}
