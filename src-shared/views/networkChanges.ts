// The list of changes that What if makes to a network. They apply in order, and each split adds a part and a node id.
import type { NetworkView } from './genomeView.ts'
import type { Change } from '../subjects/lineage.ts'
import { ACTIVATION_SLOT } from './networkParts.ts'

const isSplit = ({ link }: Change): boolean => link?.action === 'split'

/** What changes call the node with this id. */
export function partWithId({ nodes }: NetworkView, id: number): number {
  const added = id - nodes[nodes.length - 1].id
  return added > 0 ? nodes.length - 1 + added : nodes.findIndex((node) => node.id === id)
}

/** Setting a value again replaces the change that set it, unless a split has used it since. Two toggles are none. */
export function withChange(changes: readonly Change[], change: Change): Change[] {
  const isRelated = ({ part, slot, link }: Change): boolean =>
    part === change.part && slot === change.slot && link?.from === change.link?.from
  const place = changes.findLastIndex(
    (one) => isRelated(one) && (isSplit(one) || one.link?.action === change.link?.action),
  )
  if (place < 0 || isSplit(changes[place])) return [...changes, change]
  return change.link?.action === 'toggle' ? changes.toSpliced(place, 1) : changes.with(place, change)
}

/** Without one change, and without the later ones that need a node or a link that it made. */
export function withoutChange(
  { nodes, links }: NetworkView,
  changes: readonly Change[],
  place: number,
): Change[] {
  /** What each part is called from now on. */
  const parts: (number | undefined)[] = [...nodes.keys()]
  const present = new Set(links.map(({ from, to }) => `${from} ${to}`))
  let next = nodes.length
  return changes.flatMap((change, index): Change[] => {
    const { link } = change
    const [part, from] = [parts[change.part], parts[link?.from ?? change.part]]
    const isKept =
      index !== place &&
      part !== undefined &&
      from !== undefined &&
      (!link || link.action === 'connect' || present.has(`${from} ${part}`))
    if (isSplit(change)) parts.push(isKept ? next : undefined)
    if (!isKept) return []
    if (!link) return [{ ...change, part }]
    present.add(`${from} ${part}`)
    if (isSplit(change)) present.add(`${from} ${next}`).add(`${next++} ${part}`)
    return [{ ...change, part, link: { ...link, from } }]
  })
}

/** Each change in a few words. */
export function describeChanges(
  network: NetworkView,
  changes: readonly Change[],
  edited: NetworkView,
): string[] {
  const names = [...network.nodes.map(({ name }) => name), ...changes.filter(isSplit).map(() => 'a new node')]
  for (const { id, name } of edited.nodes) names[partWithId(network, id)] = name
  return changes.map(({ part, slot, value, link }) => {
    if (!link && slot === undefined) return `remove ${names[part]}`
    if (!link) return `${names[part]} ${slot === ACTIVATION_SLOT ? 'activation' : 'bias'} = ${value}`
    const name = `${names[link.from]} → ${names[part]}`
    return link.action === 'connect' ? `${name} = ${value}` : `${link.action} ${name}`
  })
}
