import type { Random } from '../../random.ts'
import type { Draft } from './draft.ts'

/**
 * Shuffles each grid's nodes, every one still after all that it reads (Goldman and Punch 2013). The function
 * stays, but the active nodes no longer crowd at the start, where they have little to connect to.
 */
export function reorder(draft: Draft, random: Random): void {
  const { grids, stride, inputCount } = draft.layout
  for (const grid of grids) {
    const readers: number[][] = []
    const awaited: number[] = []
    const ready: number[] = []
    for (let node = grid.first; node < grid.end; node++) {
      const sources = draft.genes
        .slice(node * stride + 1, (node + 1) * stride)
        .filter((address) => address >= inputCount)
      readers[node] = []
      awaited[node] = sources.length
      for (const source of sources) readers[source - inputCount].push(node)
      if (sources.length === 0) ready.push(node)
    }
    const order: number[] = []
    while (ready.length > 0) {
      const [node] = ready.splice(random.below(ready.length), 1)
      order.push(node)
      for (const reader of readers[node]) if (--awaited[reader] === 0) ready.push(reader)
    }
    draft.rearrange(grid.first, order, random)
  }
}
