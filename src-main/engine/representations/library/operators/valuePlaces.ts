// Finding the parameters of one sort, for the operators that suit only that sort.
import type { Domain } from '../../../parameters/definition.ts'
import type { Layout } from '../layout.ts'
import type { Library, Macro, Slot } from '../model.ts'
import type { Node } from '../tree.ts'

export type Sort = 'integer' | 'real' | 'choice' | 'bits' | 'order' | 'reference'

export function sortOf(slot: Slot): Sort | undefined {
  if (slot.kind !== 'value') return slot.kind === 'local' ? 'reference' : undefined
  const { cells, count, isFreeText } = slot.domain
  if (count <= 1 || isFreeText) return undefined
  if (!cells) return 'integer'
  if (cells.shape !== 'single')
    return cells.shape === 'order' ? 'order' : cells.shape === 'list' ? 'bits' : undefined
  return cells.labels
    ? 'choice'
    : cells.scales[0].step > 0 && Number.isInteger(cells.scales[0].step)
      ? 'integer'
      : 'real'
}

export interface ValuePlace {
  node: Node
  slot: number
}

export const domainAt = ({ node, slot }: ValuePlace): Domain =>
  (node.macro.slots[slot] as { domain: Domain }).domain

export function placesOf({ nodes }: Layout, sort: Sort): ValuePlace[] {
  const places: ValuePlace[] = []
  for (const node of nodes)
    node.macro.slots.forEach((kind, slot) => void (sortOf(kind) === sort && places.push({ node, slot })))
  return places
}

export const hasSort =
  (sort: Sort) =>
  ({ macros }: Library): boolean =>
    macros.some(({ slots }) => slots.some((slot) => sortOf(slot) === sort))

function nodesByMacro({ nodes }: Layout): Map<Macro, Node[]> {
  const groups = new Map<Macro, Node[]>(nodes.map(({ macro }) => [macro, []]))
  for (const node of nodes) groups.get(node.macro)?.push(node)
  return groups
}

/** For each place, the same parameter of the other individual's node that is as many nodes of that macro along. */
export function counterparts(
  places: readonly ValuePlace[],
  own: Layout,
  other: Layout,
): (ValuePlace | undefined)[] {
  const [owned, offered] = [own, other].map(nodesByMacro)
  const ranks = new Map(
    [...owned.values()].flatMap((nodes) => nodes.map((node, rank) => [node, rank] as const)),
  )
  return places.map(({ node, slot }) => {
    const twin = offered.get(node.macro)?.[ranks.get(node) as number]
    return twin && { node: twin, slot }
  })
}
