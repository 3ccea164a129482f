// Turning a whole transcript into a genome: every name gets its node, and the result is checked.
import { Random } from '../../../random.ts'
import { finish } from '../breed.ts'
import { Draft } from '../draft.ts'
import type { LibraryGenome } from '../genome.ts'
import { Layout } from '../layout.ts'
import type { Library } from '../model.ts'
import { canName, Claims } from '../references/instanceRef.ts'
import { Frame, Node, type CallLink, type Part } from '../tree.ts'
import { isNameless } from './grammar.ts'
import type { Source } from './source.ts'
import {
  crowded,
  faultAt,
  faultOf,
  framesFrom,
  type Fault,
  type ReadNode,
  type Transcript,
  type Use,
} from './transcript.ts'

export class Linker {
  private readonly library: Library
  private readonly source: Source
  private readonly transcript: Transcript
  private readonly targets: Map<string, ReadNode>
  private readonly named = new Set<ReadNode>()
  /** The transcript may be read on, so the genome is made of copies. */
  private readonly copies = new Map<Part, Part>()
  private instances: Map<string, Frame[]> | undefined

  constructor(library: Library, source: Source, transcript: Transcript) {
    this.library = library
    this.source = source
    this.transcript = transcript
    this.targets = new Map(transcript.labels)
  }

  link(keepsOrder: boolean): LibraryGenome | Fault {
    const { library, transcript, source } = this
    const { nodes, frames, chains, uses } = transcript
    source.spend(nodes.length + frames.length)
    const [root] = chains.map((chain) => this.copy(chain))
    for (const use of uses.filter(({ name }) => !name.isExpansion)) {
      const target = this.targetOf(use)
      const fault = faultOf(use, target?.node)
      if (fault || !target) return fault as Fault
      this.named.add(target)
      if (use.slot.kind === 'local') Object.assign(this.linkOf(use), { target: this.copyOf(target.node) })
      if (use.slot.kind === 'call')
        this.linkOf(use).target = this.copyOf(chains[(target.node.parent as Frame).chain])
    }

    const layout = new Layout(root as Frame)
    const cut = uses.find((use) => use.slot.kind === 'call' && !this.linkOf(use).target)
    if (cut) return faultAt(cut, 'closes a loop of calls, but is not recursive')
    const stray = chains.find((chain, index) =>
      keepsOrder ? layout.chains[index] !== this.copyOf(chain) : !layout.has(this.copyOf(chain)),
    )
    if (stray) return transcript.uncalled(stray, nodes[stray.start]?.start ?? source.content.length)
    const unclaimed = this.claimAll(layout)
    if (unclaimed?.name.isExpansion)
      return faultAt(
        unclaimed,
        'prints an instance that stands nowhere else, or that another reference has taken',
      )
    if (unclaimed) return crowded(unclaimed)
    // A label that nothing names is not printed again, which is a change that only the forgiving pass may make.
    const idle = source.isExact && nodes.find((read) => read.label !== undefined && !this.named.has(read))
    if (idle) return { at: idle.start, reason: 'nothing refers to this label.' }

    const attempt = finish(library, () => new Draft(library, layout, new Random(0)))
    if (attempt?.genome.layout.nodes.length !== nodes.length)
      return { reason: 'a reference that is not printed has nothing to refer to.' }
    return attempt.shortfall.total > 0
      ? { reason: `the text as a whole breaks ${attempt.shortfall.example}.` }
      : attempt.genome
  }

  private copy(part: Part): Part {
    const copy =
      part instanceof Node
        ? new Node(
            part.macro,
            part.macro.slots.map(({ kind }, index) => (kind === 'value' ? part.values[index] : {})),
          )
        : Object.assign(new Frame(part.section), { children: part.children.map((child) => this.copy(child)) })
    this.copies.set(part, copy)
    return copy
  }

  private copyOf<Kind extends Part>(part: Kind): Kind {
    return this.copies.get(part) as Kind
  }

  private linkOf({ from, index }: Use): CallLink {
    return this.copyOf(from.node).values[index] as CallLink
  }

  /** A name that no label shows goes to the node of that number, or else to the first that will do. */
  private targetOf(use: Use): ReadNode | undefined {
    const { nodes } = this.transcript
    const { key } = use.name
    const isFree = (read: ReadNode | undefined): boolean => {
      this.source.spend(0.05)
      return read !== undefined && !this.named.has(read) && this.isUnseen(read) && !faultOf(use, read.node)
    }
    const target =
      this.targets.get(key) ??
      [nodes[Number(key) - 1]].find(isFree) ??
      nodes.find((read) => read.label === null && isFree(read)) ??
      nodes.find(isFree)
    if (target) this.targets.set(key, target)
    return target
  }

  /** Whether the node would look as it does if something named it. */
  private isUnseen({ label, leaf }: ReadNode): boolean {
    if (label !== undefined) return label === null
    return (
      !leaf.isHidden && isNameless(leaf.label) && (!this.source.isExact || leaf.label.pieces.length === 0)
    )
  }

  /** Gives each instance reference its frame, those with the least choice first. Returns one that can have none. */
  private claimAll(layout: Layout): Use | undefined {
    const claims = new Claims(layout)
    const wishes = this.transcript.uses.flatMap((use) => {
      const { slot, name, from } = use
      if (slot.kind !== 'instance') return []
      const frames = name.isExpansion
        ? (this.expandable().get(name.key) ?? [])
        : framesFrom((this.targets.get(name.key) as ReadNode).node).filter(
            (frame) => !frame.section.expand && canName(slot, from.node, frame),
          )
      return { use, slot, frames }
    })
    for (const { use, slot, frames } of wishes.sort(
      (first, second) => first.frames.length - second.frames.length,
    )) {
      const frame = frames.find((frame) => claims.claim(slot, this.copyOf(use.from.node), this.copyOf(frame)))
      if (!frame) return use
      this.linkOf(use).target = this.copyOf(frame)
      this.named.add(this.transcript.nodes[frame.start])
    }
    return undefined
  }

  /** The instances that can be printed inside a reference, by their text, those with a label first. */
  private expandable(): Map<string, Frame[]> {
    if (this.instances) return this.instances
    const { nodes, frames } = this.transcript
    const { content, isExact } = this.source
    const all = frames.filter(({ section, start, end }) => section.expand && start < end)
    const labelled = all.filter(({ start }) => nodes[start].label !== undefined)
    const others = all.filter(
      ({ start }) => nodes[start].label === undefined && (!isExact || this.isUnseen(nodes[start])),
    )
    this.instances = new Map()
    for (const frame of [...labelled, ...others]) {
      const text = content.slice(nodes[frame.start].start, nodes[frame.end - 1].end)
      const key = isExact ? text : text.trim()
      const alike = this.instances.get(key) ?? []
      this.instances.set(key, alike)
      alike.push(frame)
    }
    return this.instances
  }
}
