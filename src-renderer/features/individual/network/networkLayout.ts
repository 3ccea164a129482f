// Places a network's nodes in their layers, so that few links cross each other or pass behind a node.
import type { Position } from 'cytoscape'
import type { NetworkView } from '#shared/views/genomeView.ts'

export const NODE_HEIGHT = 34
const ROW = 50
/** Layers share a width that grows with the hidden nodes, within the limits of their pitch. At the least, neighbouring layers interlock. */
const [LEAST_WIDTH, WIDTH_FOR_EACH, LEAST_PITCH, WIDEST_PITCH] = [560, 15, 42, 300]
const NODE_GAP = 16
/** In crossings: what it costs for a link to pass behind a node or to climb one row, and for two nodes to be a row apart. */
const [BEHIND_COST, CLIMB_COST, CROWDING_COST] = [4, 0.05, 3]
/** Pairs of links to look at, which bounds the time that a large network takes. */
const MOST_WORK = 4e6
const SWEEPS = 4

export type Box = Position & { width: number }

const sideOf = (start: Position, end: Position, { x, y }: Position): number =>
  (end.x - start.x) * (y - start.y) - (end.y - start.y) * (x - start.x)

const crosses = (start: Position, end: Position, otherStart: Position, otherEnd: Position): boolean =>
  sideOf(start, end, otherStart) * sideOf(start, end, otherEnd) < 0 &&
  sideOf(otherStart, otherEnd, start) * sideOf(otherStart, otherEnd, end) < 0

function passesBehind(start: Position, end: Position, box: Box): boolean {
  if (box.x <= start.x || box.x >= end.x) return false
  const slope = (end.y - start.y) / (end.x - start.x)
  return (
    Math.abs(start.y + slope * (box.x - start.x) - box.y) <
    (NODE_HEIGHT + Math.abs(slope) * box.width) / 2 + 3
  )
}

const isFree = (box: Box, y: number, others: readonly Box[]): boolean =>
  others.every(
    (other) =>
      other === box ||
      Math.abs(other.y - y) >= ROW - 1 ||
      Math.abs(other.x - box.x) >= (other.width + box.width) / 2 + NODE_GAP,
  )

/** Moves each hidden node in turn to the free place in its layer where its links cost least. */
function untangle({ nodes, links }: NetworkView, boxes: Box[], height: number): void {
  const lines = links
    .filter(({ isRecurrent }) => !isRecurrent)
    .map(({ from, to }) => [boxes[from], boxes[to]])
  const places = Array.from({ length: 1 + (2 * height) / ROW }, (_, half) => (half * ROW - height) / 2)
  const hidden = boxes.filter((_, node) => nodes[node].role === 'hidden')
  let work = 0
  for (let sweep = 0; sweep < SWEEPS; sweep++)
    for (const box of hidden) {
      const own = lines.filter((line) => line.includes(box))
      const cost = (): number => {
        let total = 0
        for (const other of boxes)
          if (other !== box)
            total +=
              (CROWDING_COST * Math.sqrt(own.length) * ROW ** 2) /
              ((other.x - box.x) ** 2 + (other.y - box.y) ** 2)
        for (const line of lines) if (passesBehind(line[0], line[1], box)) total += BEHIND_COST
        for (const [start, end] of own) {
          total += CLIMB_COST * ((end.y - start.y) / ROW) ** 2
          for (const line of lines) if (crosses(start, end, line[0], line[1])) total++
          for (const other of hidden) if (passesBehind(start, end, other)) total += BEHIND_COST
        }
        work += (own.length + 1) * lines.length
        return total
      }
      let best = { y: box.y, cost: cost() }
      for (const y of places) {
        if (work > MOST_WORK) break
        if (!isFree(box, y, hidden)) continue
        box.y = y
        const there = cost()
        if (there < best.cost) best = { y, cost: there }
      }
      box.y = best.y
      if (work > MOST_WORK) return
    }
}

/** Inputs and outputs keep their order. Weights and toggles play no part, so changing one moves nothing. */
export function layOutNetwork(network: NetworkView, widths: readonly number[]): Box[] {
  const { nodes, links } = network
  const layers: number[][] = []
  nodes.forEach(({ layer }, node) => (layers[layer] ??= []).push(node))
  const sources = nodes.map((): number[] => [])
  for (const { from, to, isRecurrent } of links) if (!isRecurrent) sources[to].push(from)
  const hidden = nodes.filter(({ role }) => role === 'hidden').length
  const rows = Math.max(
    ...layers.map(({ length }) => length),
    Math.min(10, Math.ceil(4 + 1.3 * Math.sqrt(hidden))),
  )
  const height = ROW * (rows - 1)
  const pitch = Math.min(
    WIDEST_PITCH,
    Math.max(LEAST_PITCH, (LEAST_WIDTH + WIDTH_FOR_EACH * hidden) / (layers.length - 1)),
  )

  const boxes: Box[] = []
  const pullOf = (node: number): number =>
    nodes[node].role === 'hidden'
      ? sources[node].reduce((total, source) => total + boxes[source].y, 0) / (sources[node].length || 1)
      : node
  const placed: Box[] = []
  let x = 0
  for (const [column, layer] of layers.entries()) {
    const isEnd = nodes[layer[0]].role !== 'hidden'
    const room = isEnd ? Math.max(0, Math.max(...layer.map((node) => widths[node])) / 2 + ROW - pitch) : 0
    if (column > 0) x += pitch + room
    const spacing = Math.max(ROW, height / (isEnd ? Math.max(2, layer.length - 1) : layer.length))
    layer.sort((one, other) => pullOf(one) - pullOf(other))
    for (const [row, node] of layer.entries()) {
      const box = (boxes[node] = { x, y: spacing * (row - (layer.length - 1) / 2), width: widths[node] })
      if (isEnd) continue
      // Ever further out, on each side in turn.
      for (let turn = 1; !isFree(box, box.y, placed); turn++) box.y += (turn % 2 === 1 ? turn : -turn) * ROW
      placed.push(box)
    }
    x += room
  }
  untangle(network, boxes, height)
  return boxes
}

/** A point of the curve between two nodes whose control point lies `bow` to the right of its way. */
export function pointOf(start: Position, end: Position, bow: number, share: number): Position {
  const [across, down] = [end.x - start.x, end.y - start.y]
  const aside = (2 * share * (1 - share) * bow) / (Math.hypot(across, down) || 1)
  return { x: start.x + share * across - aside * down, y: start.y + share * down + aside * across }
}

export const covers = (box: Box, { x, y }: Position, margin: number): boolean =>
  Math.abs(x - box.x) < box.width / 2 + margin && Math.abs(y - box.y) < NODE_HEIGHT / 2 + margin

/** The first of `bows` that takes a link behind the fewest nodes. */
export function clearestBow(start: Box, end: Box, boxes: readonly Box[], bows: readonly number[]): number {
  const [left, right] = [Math.min(start.x, end.x), Math.max(start.x, end.x)]
  const between = boxes.filter((box) => box !== start && box !== end && box.x >= left && box.x <= right)
  const count = Math.ceil(Math.hypot(end.x - start.x, end.y - start.y) / 16)
  let best = { bow: bows[0], hits: Infinity }
  for (const bow of bows) {
    const points = Array.from({ length: count }, (_, step) => pointOf(start, end, bow, step / count))
    const hits = between.filter((box) => points.some((point) => covers(box, point, 4))).length
    if (hits < best.hits) best = { bow, hits }
    if (hits === 0) break
  }
  return best.bow
}
