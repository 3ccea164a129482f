import { LIMITS } from '#shared/limits.ts'
import { formatCount } from '#shared/numbers.ts'
import { InputError } from '#shared/problems.ts'
import type { Layout } from './layout.ts'
import type { Formats, Library } from './model.ts'
import { Node, pathOf, type CallLink, type Frame, type InstanceLink, type LocalLink } from './tree.ts'

export interface PrintedNode {
  /** Empty unless something refers to the node. */
  label: string
  text: string
  /** What each slot's printer was given, or for an expanded instance its name. */
  values: unknown[]
}

/** The position of the node that a slot refers to, if it is a reference. */
export function referencedPosition(node: Node, slot: number): number | undefined {
  const { kind } = node.macro.slots[slot]
  if (kind === 'local') return ((node.values[slot] as LocalLink).target as Node).position
  return kind === 'call' || kind === 'instance'
    ? ((node.values[slot] as CallLink).target as Frame).start
    : undefined
}

/** The macro's, or else the nearest section's, or else the library's. */
export function formatAt<Name extends keyof Formats>(
  library: Library,
  node: Node,
  name: Name,
): Formats[Name] {
  let format: Partial<Formats>[Name] = node.macro[name]
  for (let frame = node.parent; frame && !format; frame = frame.parent) format = frame.section[name]
  return format ?? library[name]
}

/** Whether no pool in it has drawn a macro. */
export function isHollow({ section, children }: Frame): boolean {
  return children.every((child) => (child instanceof Node ? section.kind !== 'pool' : isHollow(child)))
}

function hiddenPositions({ frames }: Layout): Set<number> {
  const hidden = new Set<number>()
  for (const frame of frames) {
    if (!frame.section.hideHollow || !isHollow(frame)) continue
    for (let position = frame.start; position < frame.end; position++) hidden.add(position)
  }
  return hidden
}

/** How many printed references name a node that is not printed. */
export function countBlindReferences(layout: Layout): number {
  const hidden = hiddenPositions(layout)
  if (hidden.size === 0) return 0
  return layout.nodes
    .filter(({ position }) => !hidden.has(position))
    .flatMap((node) => node.values.filter((_, slot) => hidden.has(referencedPosition(node, slot) ?? -1)))
    .length
}

function textOf({ macro }: Node, values: readonly unknown[]): string {
  let text = ''
  for (const piece of macro.pieces)
    text += typeof piece === 'string' ? piece : piece.print(values[piece.slot])
  return text
}

function expandedAt(node: Node, slot: number): Frame | undefined {
  const target = node.macro.slots[slot].kind === 'instance' && (node.values[slot] as InstanceLink).target
  return target && target.section.expand ? target : undefined
}

/** Prints the nodes again with their instances in place of names, innermost first and with no recursion. */
function expand(waiting: Set<Node>, { nodes }: Layout, printed: PrintedNode[]): void {
  const stack = [...waiting]
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (!waiting.has(node)) continue
    const contents = node.values.map((_, slot) => {
      const frame = expandedAt(node, slot)
      return frame && nodes.slice(frame.start, frame.end)
    })
    const unready = contents.flatMap((inside) => inside?.filter((other) => waiting.has(other)) ?? [])
    if (unready.length > 0) {
      stack.push(node)
      for (const other of unready) stack.push(other)
      continue
    }
    const own = printed[node.position]
    const values = contents.map(
      (inside, slot) =>
        inside?.reduce(
          (text, { position }, index) =>
            text + (index > 0 ? printed[position].label : '') + printed[position].text,
          '',
        ) ?? own.values[slot],
    )
    own.text = textOf(node, values)
    waiting.delete(node)
  }
}

/** Names and tags come from positions alone, which is what makes the text canonical. */
export function printNodes(library: Library, layout: Layout): PrintedNode[] {
  const nameAt = (position: number, from: Node): string => formatAt(library, from, 'identifier')(position + 1)
  const hidden = hiddenPositions(layout)
  const referenced = new Set<number>()
  const expanding = new Set<Node>()
  let [tags, freshNames, length] = [0, 0, 0]

  const printed = layout.nodes.map((node): PrintedNode => {
    const isShown = !hidden.has(node.position)
    const values = node.macro.slots.map((slot, index) => {
      if (slot.kind === 'value') return node.values[index]
      if (slot.kind !== 'information') {
        const position = referencedPosition(node, index) as number
        if (isShown) referenced.add(position)
        if (isShown && expandedAt(node, index)) expanding.add(node)
        return nameAt(position, node)
      }
      if (slot.of === 'tag') return isShown ? ++tags : 0
      if (slot.of === 'freshName') return nameAt(layout.nodes.length + freshNames++, node)
      return slot.of === 'node'
        ? nameAt(node.position, node)
        : pathOf(node)
            .map((frame) => frame.section.name)
            .join('/')
    })
    const text = isShown ? textOf(node, values) : ''
    if ((length += text.length) > LIMITS.printedLength)
      throw new InputError(`A design may print as at most ${formatCount(LIMITS.printedLength)} characters.`)
    return { label: '', text, values }
  })

  for (const position of referenced) {
    const node = layout.nodes[position]
    printed[position].label = formatAt(library, node, 'label')(nameAt(position, node))
  }
  expand(expanding, layout, printed)
  return printed
}
