// An individual as bytes: its chains in canonical order, each frame before its children. A sequence
// stores nothing of its own, an alternative its item, and a pool its size and each child's item.
import { ByteReader, ByteWriter } from '../../bytes.ts'
import { Layout } from './layout.ts'
import type { Library, Macro, Section } from './model.ts'
import { Frame, Node, targetOf, type CallLink, type InstanceLink, type LocalLink } from './tree.ts'

const zigzag = (value: number): number => (value < 0 ? -2 * value - 1 : 2 * value)
const unzigzag = (value: number): number => (value % 2 ? -(value + 1) / 2 : value / 2)

export function encodeLayout(layout: Layout): Uint8Array {
  const writer = new ByteWriter()
  for (const chain of layout.chains) writeFrame(chain, writer)
  return writer.written()
}

function writeFrame({ section, children }: Frame, writer: ByteWriter): void {
  if (section.kind === 'pool') writer.varint(children.length)
  for (const child of children) {
    if (section.kind !== 'sequence')
      writer.varint(section.items.findIndex((item) => item.target === targetOf(child)))
    if (child instanceof Node) writeNode(child, writer)
    else writeFrame(child, writer)
  }
}

function writeNode({ macro, values, position }: Node, writer: ByteWriter): void {
  macro.slots.forEach((slot, index) => {
    const value = values[index]
    if (slot.kind === 'value') slot.domain.write(value, writer)
    if (slot.kind === 'local')
      writer.varint(zigzag(((value as LocalLink).target as Node).position - position))
    if (slot.kind === 'call') writer.varint(((value as CallLink).target as Frame).chain)
    if (slot.kind === 'instance') writer.varint(((value as InstanceLink).target as Frame).index)
  })
}

/** A tree of its own each time, so that editing it cannot touch the genome it came from. */
export function decodeLayout(library: Library, bytes: Uint8Array): Layout {
  const reader = new ByteReader(bytes)
  const chains = [new Frame(library.root)]
  const nodes: Node[] = []
  const locals: { link: LocalLink; position: number }[] = []
  const instances: { link: InstanceLink; index: number }[] = []

  const readNode = (macro: Macro): Node => {
    const values = macro.slots.map((slot) => {
      if (slot.kind === 'value') return slot.domain.read(reader)
      if (slot.kind === 'information') return {}
      // A chain's section is that of the first call to it, which always comes before it.
      if (slot.kind === 'call') return { target: (chains[reader.varint()] ??= new Frame(slot.section)) }
      if (slot.kind === 'instance')
        return instances[instances.push({ link: {}, index: reader.varint() }) - 1].link
      const link: LocalLink = { target: undefined, reach: unzigzag(reader.varint()) }
      locals.push({ link, position: nodes.length + (link.reach as number) })
      return link
    })
    return nodes[nodes.push(new Node(macro, values)) - 1]
  }
  const readFrame = (frame: Frame): Frame => {
    const { kind, items, size }: Section = frame.section
    const count = kind === 'pool' ? reader.varint() : size.min
    for (let index = 0; index < count; index++) {
      const { target } = items[kind === 'sequence' ? index : reader.varint()]
      frame.children.push(target.kind === 'macro' ? readNode(target) : readFrame(new Frame(target)))
    }
    return frame
  }

  for (const chain of chains) readFrame(chain)
  for (const { link, position } of locals) link.target = nodes[position]
  const layout = new Layout(chains[0])
  for (const { link, index } of instances) link.target = layout.frames[index]
  return layout
}
