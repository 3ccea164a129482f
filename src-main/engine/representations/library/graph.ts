import type { GenomeView, ViewEdge, ViewNode } from '#shared/views/genomeView.ts'
import type { Layout } from './layout.ts'
import type { Library } from './model.ts'
import { printNodes, referencedPosition } from './print.ts'
import { pathOf, type Frame } from './tree.ts'

/** The individual as a directed multigraph: next edges along each chain, and an edge for each reference. */
export function graphOf(library: Library, layout: Layout): GenomeView {
  const printed = printNodes(library, layout)
  const edges: ViewEdge[] = []
  let text = ''
  const nodes = layout.nodes.map((node, id): ViewNode => {
    const start = text.length
    text += printed[id].label + printed[id].text
    if (id + 1 < layout.chainOf(node).end) edges.push({ from: id, to: id + 1, kind: 'next' })
    const values = node.macro.slots.map((slot, index) => {
      const to = referencedPosition(node, index)
      if (to !== undefined) edges.push({ from: id, to, kind: 'reference', label: slot.name })
      return {
        name: slot.name,
        value: slot.printPlain(printed[id].values[index]),
        ...(slot.kind === 'information' && { isFixed: true }),
      }
    })
    return {
      id,
      kind: node.macro.name,
      label: printed[id].text,
      chain: (node.parent as Frame).chain,
      path: pathOf(node).map((frame) => frame.index),
      values,
      span: [start, text.length],
    }
  })
  const frames = layout.frames.map(({ index, section, chain, parent }) => ({
    id: index,
    section: section.name,
    chain,
    parent: parent?.index,
  }))
  return { text, nodes, frames, edges }
}
