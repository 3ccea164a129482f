import type { Layout } from './layout.ts'
import type { Library } from './model.ts'
import { pathOf, type CallLink, type Frame, type LocalLink, type Node } from './tree.ts'

export interface PrintedNode {
  /** Empty unless something refers to the node. */
  label: string
  text: string
  /** What each slot's printer was given. */
  values: unknown[]
}

/** The position of the node that a slot refers to, if it is a reference. */
export function referencedPosition(node: Node, slot: number): number | undefined {
  const { kind } = node.macro.slots[slot]
  if (kind === 'local') return ((node.values[slot] as LocalLink).target as Node).position
  return kind === 'call' ? ((node.values[slot] as CallLink).target as Frame).start : undefined
}

/** Names and tags come from positions alone, which is what makes the text canonical. */
export function printNodes(library: Library, layout: Layout): PrintedNode[] {
  const nameAt = (position: number): string => library.identifier(position + 1)
  const referenced = new Set<number>()
  let tags = 0

  const printed = layout.nodes.map((node): PrintedNode => {
    const values = node.macro.slots.map((slot, index) => {
      if (slot.kind === 'value') return node.values[index]
      if (slot.kind !== 'information') {
        const position = referencedPosition(node, index) as number
        referenced.add(position)
        return nameAt(position)
      }
      if (slot.of === 'tag') return ++tags
      return slot.of === 'node'
        ? nameAt(node.position)
        : pathOf(node)
            .map((frame) => frame.section.name)
            .join('/')
    })
    let text = ''
    for (const piece of node.macro.pieces)
      text += typeof piece === 'string' ? piece : piece.print(values[piece.slot])
    return { label: '', text, values }
  })

  for (const position of referenced) {
    const node = layout.nodes[position]
    const format = node.macro.label ?? pathOf(node).findLast((frame) => frame.section.label)?.section.label
    printed[position].label = (format ?? library.label)(nameAt(position))
  }
  return printed
}
