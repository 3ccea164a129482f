// Compares graphs through which values flow by their structure, since their nodes move.
import type { Status } from './diff.ts'
import { activeFlow, type GenomeView } from './genomeView.ts'

interface Shaped {
  view: GenomeView
  operands: number[][]
  /** Equal, in either graph, for nodes that compute the same but for their parameters' values. */
  shapes: number[]
  byShape: Map<number, number[]>
}

function shape(view: GenomeView, known: Map<string, number>): Shaped {
  const { nodes, edges } = activeFlow(view)
  const operands = view.nodes.map((): number[] => [])
  for (const { from, to } of edges) operands[to].push(from)
  const [shapes, byShape] = [[] as number[], new Map<number, number[]>()]
  // A node comes after all that it reads.
  for (const { id, kind, label } of nodes) {
    const key = JSON.stringify([kind, label, operands[id].map((operand) => shapes[operand])])
    if (!known.has(key)) known.set(key, known.size)
    shapes[id] = known.get(key) as number
    if (!byShape.get(shapes[id])?.push(id)) byShape.set(shapes[id], [id])
  }
  return { view, operands, shapes, byShape }
}

const valuesOf = ({ view }: Shaped, node: number): string =>
  JSON.stringify(view.nodes[node].values.flatMap(({ value, isLink }) => (isLink ? [] : [value])))

/** For each new node that lives on from an old one, which. It works from the outputs back. */
function pairNodes(old: Shaped, now: Shaped): Map<number, number> {
  const [pairs, taken, seen] = [new Map<number, number>(), new Set<number>(), new Set<number>()]
  const roleOf = ({ view }: Shaped, node: number): string | undefined => view.grid?.[node].role

  /** `rival` stood where `node` stands. */
  function partnerOf(node: number, rival: number | undefined): number | undefined {
    if (roleOf(now, node) !== 'node') return node
    const near = (rival === undefined ? [] : [rival, ...old.operands[rival]]).filter(
      (other) => roleOf(old, other) === 'node' && !taken.has(other),
    )
    const twins = (old.byShape.get(now.shapes[node]) ?? []).filter((other) => !taken.has(other))
    const isLeaf = now.operands[node].length === 0
    const twin =
      (rival !== undefined && twins.includes(rival) ? rival : undefined) ??
      twins.find((other) => valuesOf(old, other) === valuesOf(now, node)) ??
      (isLeaf ? undefined : twins[0])
    if (twin !== undefined) return twin
    // One that is found whole among the new nodes is spoken for.
    const free = near.filter(
      (other) => old.operands[other].length === 0 || !now.byShape.has(old.shapes[other]),
    )
    const read = now.operands[node].map((operand) => now.shapes[operand])
    return (
      free.find((other) => old.view.nodes[other].kind === now.view.nodes[node].kind) ??
      free.find(
        (other) => other === rival && old.operands[other].some((one) => read.includes(old.shapes[one])),
      )
    )
  }

  const waiting = now.view.nodes
    .filter(({ id }) => roleOf(now, id) === 'output')
    .map(({ id }): [number, number | undefined] => [id, id])
  for (const [node, rival] of waiting) {
    if (seen.has(node)) continue
    seen.add(node)
    const partner = partnerOf(node, rival)
    if (partner !== undefined) {
      pairs.set(node, partner)
      taken.add(partner)
    }
    now.operands[node].forEach((operand, place) =>
      waiting.push([operand, partner === undefined ? rival : old.operands[partner][place]]),
    )
  }
  return pairs
}

/** A status for each new node, the inactive ones being the same; and how many active nodes are gone. */
export function diffFlow(before: GenomeView, after: GenomeView): { statuses: Status[]; removed: number } {
  const known = new Map<string, number>()
  const [old, now] = [shape(before, known), shape(after, known)]
  const pairs = pairNodes(old, now)
  const statuses = after.nodes.map(({ id, kind }): Status => {
    const partner = pairs.get(id)
    if (partner === undefined) return now.shapes[id] === undefined ? 'same' : 'added'
    const isAlike =
      now.shapes[id] === old.shapes[partner] ||
      (kind === before.nodes[partner].kind &&
        now.operands[id].every((operand, place) => pairs.get(operand) === old.operands[partner][place]))
    if (!isAlike) return 'changed'
    return valuesOf(now, id) === valuesOf(old, partner) ? 'same' : 'retuned'
  })
  const kept = new Set(pairs.values())
  const gone = before.grid?.filter(({ role, isActive }, id) => role === 'node' && isActive && !kept.has(id))
  return { statuses, removed: gone?.length ?? 0 }
}
