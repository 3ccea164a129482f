// A parent's id is always below its child's, so each question is one sweep over the ids.
import type { Pacer } from '#shared/pacer.ts'
import type { History } from './history.ts'

/** In order of id. */
export async function ancestorsOf(history: History, id: number, pacer: Pacer): Promise<number[]> {
  const isKin = new Uint8Array(id + 1)
  const found: number[] = []
  for (let other = id; other > 0; other--) {
    if (other < id && !isKin[other]) continue
    if (other < id) found.push(other)
    for (const parent of history.parentsOf(other)) isKin[parent] = 1
    if (pacer.isDue()) await pacer.rest()
  }
  return found.reverse()
}

/** Among the individuals up to `lastId`, in order of id. */
export async function descendantsOf(
  history: History,
  id: number,
  lastId: number,
  pacer: Pacer,
): Promise<{ all: number[]; children: number[] }> {
  const isKin = new Uint8Array(lastId + 1)
  const found = { all: [] as number[], children: [] as number[] }
  isKin[id] = 1
  for (let other = id + 1; other <= lastId; other++) {
    for (const parent of history.has(other) ? history.parentsOf(other) : []) {
      isKin[other] |= isKin[parent]
      if (parent === id) found.children.push(other)
    }
    if (isKin[other]) found.all.push(other)
    if (pacer.isDue()) await pacer.rest()
  }
  return found
}

/** The latest individual that both descend from or are, with one way down from it to each; nothing if they share none. */
export async function commonAncestor(
  history: History,
  first: number,
  second: number,
  pacer: Pacer,
): Promise<[number[], number[]] | undefined> {
  const top = Math.max(first, second)
  /** For each side and each of its ancestors, the child that leads on towards it. */
  const onward = [first, second].map((id) => new Uint32Array(top + 1).fill(id, id, id + 1))
  for (let id = top; id > 0; id--) {
    if (!onward[0][id] && !onward[1][id]) continue
    if (onward[0][id] && onward[1][id]) {
      const [one, other] = onward.map((next) => {
        const way = [id]
        for (let step = id; next[step] !== step; step = next[step]) way.push(next[step])
        return way
      })
      return [one, other]
    }
    const side = onward[onward[0][id] ? 0 : 1]
    for (const parent of history.parentsOf(id)) side[parent] ||= id
    if (pacer.isDue()) await pacer.rest()
  }
  return undefined
}
