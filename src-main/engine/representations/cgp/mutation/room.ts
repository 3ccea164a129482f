// Making room in the active graph for new nodes.
import type { Random } from '../../../random.ts'
import type { Draft } from '../draft.ts'
import type { Grid } from '../layout.ts'

export interface Room {
  grid: Grid
  /** The gene that is to read the new nodes. */
  link: number
  /** The first of the inactive nodes that now lie just before that gene's. */
  first: number
}

/** Moves `count` inactive nodes to just before the reader of a link. Nothing if the grid has too few. */
export function makeRoom(draft: Draft, link: number, count: number, random: Random): Room | undefined {
  const { stride, firstOutputGene, inputCount } = draft.layout
  const grid = draft.layout.gridOf(link)
  const reader = link < firstOutputGene ? Math.floor(link / stride) : grid.end
  // The nearest are taken, so that few others move.
  const [before, after, taken]: number[][] = [[], [], []]
  let [first, end] = [reader, reader]
  while (taken.length < count && first > grid.first) (draft.isActive(--first) ? before : taken).unshift(first)
  for (; taken.length < count && end < grid.end; end++) (draft.isActive(end) ? after : taken).push(end)
  if (taken.length < count) return undefined
  const order = before.concat(taken, after)
  if (order.every((node, place) => node === first + place)) return { grid, link, first: reader - count }
  const moved = draft.rearrange(first, order, random)
  const place = reader < grid.end ? moved[inputCount + reader] - inputCount : reader
  return { grid, link: link + (place - reader) * stride, first: place - count }
}

/** An input, or less often an active node, that `node` may read. */
export function drawOperand(draft: Draft, grid: Grid, node: number, random: Random): number {
  const earlier = draft.program.nodes.filter((other) => other >= grid.first && other < node)
  return earlier.length > 0 && random.chance(0.2)
    ? draft.layout.inputCount + (random.pick(earlier) as number)
    : (random.pick(grid.inputs) as number)
}

/** Gives a node a random function that `fits`, and operands that add nothing to the graph. False if none fits. */
export function drawNode(
  draft: Draft,
  grid: Grid,
  node: number,
  fits: (arity: number) => boolean,
  random: Random,
): boolean {
  const { functions, stride } = draft.layout
  const chosen = random.pick(grid.functions.filter((index) => fits(functions[index].arity)))
  if (chosen === undefined) return false
  draft.set(node * stride, chosen)
  for (let place = 1; place <= functions[chosen].arity; place++)
    draft.set(node * stride + place, drawOperand(draft, grid, node, random))
  return true
}
