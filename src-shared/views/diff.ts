import { diffArrays } from 'diff'
import { diffFlow } from './flowDiff.ts'
import type { GenomeView, ViewNode } from './genomeView.ts'
import { networkOrigins, type Origin } from './networkDiff.ts'
import { ownersOf, wordsOf } from './viewText.ts'

/** Aligning very different long programs takes quadratic time; past this they count as wholly different. */
const MOST_EDITS = 1500

/** A retuned node differs only in the values of its adjustable parameters. */
export type Status = 'same' | 'retuned' | 'changed' | 'added' | 'removed'

export interface NodeDiff {
  /** For each of the new nodes. */
  statuses: Status[]
  /** Both texts merged, in order. `start` is a word's place in the new text. */
  pieces: { text: string; status: Exclude<Status, 'changed' | 'retuned'>; node?: number; start?: number }[]
}

function referencesOf({ edges, nodes }: GenomeView): Map<string, number>[] {
  const references = nodes.map(() => new Map<string, number>())
  for (const { from, to, kind, label } of edges)
    if (kind === 'reference') references[from].set(label ?? '', to)
  return references
}

/** For a text in which nodes lie inside each other. */
function diffWords(before: GenomeView, after: GenomeView): NodeDiff['pieces'] {
  const [old, now] = [wordsOf(before.text), wordsOf(after.text)]
  const runs = diffArrays(old, now, { maxEditLength: MOST_EDITS }) ?? [
    { value: old, removed: true, added: false },
    { value: now, removed: false, added: true },
  ]
  const owners = ownersOf(after)
  let end = 0
  return runs.flatMap(({ value, added, removed }): NodeDiff['pieces'] => {
    if (removed) return [{ text: value.join(''), status: 'removed' }]
    return value.map((text) => {
      const start = (end += text.length) - text.length
      return {
        text,
        status: added ? 'added' : 'same',
        start,
        node: owners[start] < 0 ? undefined : owners[start],
      }
    })
  })
}

export function diffNodes(before: GenomeView, after: GenomeView): NodeDiff {
  if (!after.grid) return diffSequence(before, after)
  return { statuses: diffFlow(before, after).statuses, pieces: diffWords(before, after) }
}

/** Nodes are named by their places, so one insertion renames many. That is not a change, and references are compared by what they lead to. */
function diffSequence(before: GenomeView, after: GenomeView): NodeDiff {
  const [oldReferences, newReferences] = [before, after].map(referencesOf)
  const keysOf = ({ nodes, genes }: GenomeView, references: Map<string, number>[]): string[] =>
    nodes.map(({ id, kind, values }) =>
      JSON.stringify([
        kind,
        genes?.[id].values ?? values.filter(({ name, isFixed }) => !references[id].has(name) && !isFixed),
      ]),
    )
  const runs = diffArrays(keysOf(before, oldReferences), keysOf(after, newReferences), {
    maxEditLength: MOST_EDITS,
  }) ?? [
    { count: before.nodes.length, removed: true, added: false },
    { count: after.nodes.length, removed: false, added: true },
  ]

  const rows: { old?: ViewNode; now?: ViewNode }[] = []
  const statuses: Status[] = []
  /** For each old node that lives on, changed or not, its new id. */
  const heirs = new Map<number, number>()
  let [oldId, newId] = [0, 0]
  let gone: ViewNode[] = []
  for (const { count, added, removed } of runs) {
    if (!added) gone = []
    for (let left = count; left > 0; left--) {
      const [old, now] = [
        added ? undefined : before.nodes[oldId++],
        removed ? undefined : after.nodes[newId++],
      ]
      rows.push({ old, now })
      if (old && !now) gone.push(old)
      const earlier = old ?? gone.splice(0, gone.findIndex(({ kind }) => kind === now?.kind) + 1).at(-1)
      if (now && earlier) heirs.set(earlier.id, now.id)
      if (now) statuses.push(old ? 'same' : earlier ? 'changed' : 'added')
    }
  }

  const pieces = rows.flatMap(({ old, now }): NodeDiff['pieces'] => {
    const isRewired =
      old &&
      now &&
      [...oldReferences[old.id]].some(([name, to]) => heirs.get(to) !== newReferences[now.id].get(name))
    if (isRewired) statuses[now.id] = 'changed'
    if (old && now && (!isRewired || before.text.slice(...old.span) === after.text.slice(...now.span)))
      return [{ text: after.text.slice(...now.span), status: 'same', node: now.id }]
    return [
      ...(old ? [{ text: before.text.slice(...old.span), status: 'removed' as const }] : []),
      ...(now ? [{ text: after.text.slice(...now.span), status: 'added' as const, node: now.id }] : []),
    ]
  })
  return { statuses, pieces }
}

/** For each node, or for each value of each gene, whether `other` has it too. */
export function sharedWith(other: GenomeView, view: GenomeView): boolean[][] {
  if (!view.genes)
    return diffNodes(other, view).statuses.map((status) => [status === 'same' || status === 'retuned'])
  return view.genes.map(({ values }, gene) =>
    values.map((value, index) => value === other.genes?.[gene].values[index]),
  )
}

/** For each part, the index of the only parent that has it; or `several`, or `none`. */
export function originsOf(parents: readonly GenomeView[], child: GenomeView): Origin[][] {
  if (child.network)
    return networkOrigins(
      parents.flatMap(({ network }) => network ?? []),
      child.network,
    )
  const shared = parents.map((parent) => sharedWith(parent, child))
  // A founder has no parent to take the shape from.
  return (shared[0] ?? sharedWith(child, child)).map((slots, part) =>
    slots.map((_, slot) => {
      // Inputs and inactive nodes are nobody's gift.
      if (child.grid && (child.grid[part].role === 'input' || !child.grid[part].isActive)) return 'several'
      const holders = [...shared.keys()].filter((parent) => shared[parent][part][slot])
      return holders.length === 1 ? holders[0] : holders.length === 0 ? 'none' : 'several'
    }),
  )
}
