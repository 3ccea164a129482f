import type { GenomeView } from '#shared/views/genomeView.ts'
import { linkAt, nameOfLink } from '#shared/views/networkParts.ts'

/** A node or one of its values, or a gene or one of its values, in a few words. */
export function nameOfPart(
  { genes, nodes, grid, network }: GenomeView,
  { part, slot }: { part: number; slot?: number },
): string {
  if (genes)
    return slot === undefined || genes[part].values.length === 1
      ? genes[part].name
      : `${genes[part].name}[${slot}]`
  const { label, kind, values } = nodes[part]
  if (network) {
    const link = linkAt(network, { node: part, slot })
    return link ? nameOfLink(network, link) : label
  }
  if (grid) {
    const { name, role } = grid[part]
    return slot === undefined
      ? role === 'node'
        ? `${name} ${label}`
        : name
      : `${name} ${values.at(slot)?.name ?? 'value'}`
  }
  return `${part + 1}. ${slot === undefined ? label.trim() || kind : values[slot].name}`
}
