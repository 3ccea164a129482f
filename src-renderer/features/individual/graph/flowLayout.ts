// Lays out any graph through which values flow, from left to right. It knows nothing of genomes.
import type { Position } from 'cytoscape'

export interface FlowBox {
  width: number
  height: number
  /** Keeps it in the first or the last layer. The others go as late as what reads them allows. */
  end?: 'first' | 'last'
}

export interface FlowLink {
  from: number
  to: number
  /** How far below the middle of its target it arrives. */
  port: number
}

export interface FlowLayout {
  positions: Position[]
  /** For each link its start, the control points of a curve that passes between the boxes, and its end. */
  routes: Position[][]
}

/** A box, or the lane by which a box's links pass through a layer. */
interface Item {
  height: number
  y: number
  /** Where it would like to be: level with these, and so far below. */
  later: [Item, number][]
  earlier: [Item, number][]
}

const [LAYER_GAP, BOX_GAP] = [30, 12]
/** Links that span more layers go straight, which bounds the work on a very deep graph. */
const LONGEST_LANE = 60

/** The longest way from each box to the end. A link that closes a loop does not count. */
function depthsOf(boxes: readonly FlowBox[], links: readonly FlowLink[]): number[] {
  const readers = boxes.map((): number[] => [])
  for (const { from, to } of links) readers[from].push(to)
  const [depths, looked] = [boxes.map(() => -1), boxes.map(() => 0)]
  for (const first of boxes.keys()) {
    const path = looked[first] > 0 ? [] : [first]
    while (path.length > 0) {
      const box = path[path.length - 1]
      const next: number | undefined = readers[box][looked[box]++]
      if (next === undefined) {
        path.pop()
        depths[box] =
          boxes[box].end === 'last'
            ? 0
            : readers[box].reduce((most, one) => Math.max(most, depths[one] + 1), 1)
      } else if (looked[next] === 0) path.push(next)
    }
  }
  const deepest = depths.reduce((most, depth) => Math.max(most, depth), 0)
  return depths.map((depth, box) => (boxes[box].end === 'first' ? deepest : depth))
}

/** Puts each item as near to where it would like to be as the others leave room for. */
function settle(layer: Item[], pullsOf: (item: Item) => [Item, number][]): void {
  for (const item of layer) {
    const pulls = pullsOf(item)
    if (pulls.length > 0)
      item.y = pulls.reduce((total, [{ y }, below]) => total + y + below, 0) / pulls.length
  }
  layer.sort((one, other) => one.y - other.y)
  // Items that touch move as one group, whose top is the mean of what its members want.
  const groups: { items: Item[]; top: number; height: number }[] = []
  for (const item of layer) {
    let group = { items: [item], top: item.y - item.height / 2, height: item.height }
    for (let above = groups.at(-1); above && above.top + above.height > group.top; above = groups.at(-1)) {
      const items = [...above.items, ...group.items]
      const top =
        (above.top * above.items.length + (group.top - above.height) * group.items.length) / items.length
      group = { items, top, height: above.height + group.height }
      groups.pop()
    }
    groups.push(group)
  }
  for (const group of groups)
    for (const item of group.items) item.y = (group.top += item.height) - item.height / 2
}

export function layOutFlow(boxes: readonly FlowBox[], links: readonly FlowLink[]): FlowLayout {
  const depths = depthsOf(boxes, links)
  const count = depths.reduce((most, depth) => Math.max(most, depth + 1), 0)
  const layers = Array.from({ length: count }, (): Item[] => [])
  const widths = layers.map(() => 0)
  const add = (depth: number, height: number): Item => {
    const item = { height, y: 2 * height * layers[depth].length, later: [], earlier: [] }
    layers[depth].push(item)
    return item
  }
  const join = (from: Item, to: Item, port: number): void => {
    from.later.push([to, port])
    to.earlier.push([from, -port])
  }
  /** Each box, and then its lane in each later layer, which all its links share. */
  const tracks = boxes.map(({ width, height }, box) => {
    widths[depths[box]] = Math.max(widths[depths[box]], width)
    return [add(depths[box], height + BOX_GAP)]
  })
  const lanes = links.map(({ from, to, port }) => {
    const [track, span] = [tracks[from], depths[from] - depths[to]]
    if (span < 1 || span > LONGEST_LANE) return []
    while (track.length < span) {
      track.push(add(depths[from] - track.length, BOX_GAP))
      join(track[track.length - 2], track[track.length - 1], 0)
    }
    join(track[span - 1], tracks[to][0], port)
    return track.slice(1, span)
  })

  for (const layer of layers) settle(layer, ({ later }) => later)
  for (const layer of [...layers].reverse()) settle(layer, ({ later, earlier }) => [...later, ...earlier])
  // The last word is the readers', so that operands lie in their order.
  for (const layer of layers) settle(layer, ({ later, earlier }) => (later.length > 0 ? later : earlier))

  const middles: number[] = []
  for (let depth = count - 1, left = 0; depth >= 0; left += widths[depth--] + LAYER_GAP)
    middles[depth] = left + widths[depth] / 2
  const positions = tracks.map(([{ y }], box) => ({ x: middles[depths[box]], y }))
  const edgeOf = (depth: number, side: -1 | 1, y: number): Position => ({
    x: middles[depth] + side * (widths[depth] / 2 + LAYER_GAP / 4),
    y,
  })
  const routes = links.map(({ from, to, port }, link) => {
    const start = { x: positions[from].x + boxes[from].width / 2, y: positions[from].y }
    const end = { x: positions[to].x - boxes[to].width / 2, y: positions[to].y + port }
    const over = Math.min(start.y, end.y) - 1.5 * boxes[from].height
    const between =
      depths[from] > depths[to]
        ? lanes[link].flatMap(({ y }, step) =>
            ([-1, 1] as const).map((side) => edgeOf(depths[from] - step - 1, side, y)),
          )
        : [edgeOf(depths[from], 1, over), edgeOf(depths[to], -1, over)]
    const last = edgeOf(depths[to], -1, end.y)
    return [start, edgeOf(depths[from], 1, start.y), ...between, { ...last, x: last.x - LAYER_GAP / 4 }, end]
  })
  return { positions, routes }
}

/** A route as Cytoscape wants it: each control point along, and off, the line between its ends. */
export function curveOf(route: readonly Position[]): { weights: number[]; distances: number[] } {
  const [start, end, controls] = [route[0], route[route.length - 1], route.slice(1, -1)]
  const [across, down] = [end.x - start.x, end.y - start.y]
  const length = Math.hypot(across, down) || 1
  return {
    weights: controls.map(({ x, y }) => ((x - start.x) * across + (y - start.y) * down) / length ** 2),
    distances: controls.map(({ x, y }) => ((y - start.y) * across - (x - start.x) * down) / length),
  }
}
