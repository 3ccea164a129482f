// A network from its inputs on the left to its outputs on the right.
import type { ElementDefinition, Position } from 'cytoscape'
import type { NetworkView } from '#shared/views/genomeView.ts'
import { briefly, linkParts, nameOfLink, stateOfLink } from '#shared/views/networkParts.ts'
import { shortened } from '../graph/flowElements.ts'
import { CHARACTER_WIDTH, nodeKey } from '../graph/graphElements.ts'
import { clearestBow, covers, layOutNetwork, pointOf, type Box } from './networkLayout.ts'

/** With more links than this, their weights are small print that shows on zooming in. */
const FEW_LINKS = 24
/** With more than this, those that the selection does not touch fade. */
const MANY_LINKS = 40
/** With more than this they go straight, and their weights stay in the middle. */
const MOST_ROUTED = 600
const LEAST_WIDTH = 48
const FORWARD_BOWS = [0, 25, -25, 50, -50, 80, -80]
const RECURRENT_BOWS = [60, 90, 120, 160]
const LABEL_SHARES = [0.5, 0.38, 0.62, 0.28, 0.72, 0.2, 0.8]

export const linkKey = (node: number, slot: number): string => `link-${node}-${slot}`

/** How far from the middle of its link a weight must be written to be clear of the nodes, and of the weights in `taken`. */
function labelShift(along: (share: number) => Position, boxes: readonly Box[], taken: Position[]): Position {
  const points = LABEL_SHARES.map(along)
  const isClear = (point: Position): boolean =>
    !boxes.some((box) => covers(box, point, 12)) &&
    !taken.some(({ x, y }) => Math.abs(x - point.x) < 38 && Math.abs(y - point.y) < 15)
  const point = points.find(isClear) ?? points[0]
  taken.push(point)
  return { x: point.x - points[0].x, y: point.y - points[0].y }
}

export function networkElements(network: NetworkView, withDisabled: boolean): ElementDefinition[] {
  const { nodes, links } = network
  const names = nodes.map(({ name }) => shortened(name))
  const widths = names.map(({ length }) => Math.max(LEAST_WIDTH, 12 + CHARACTER_WIDTH * length))
  const [boxes, parts] = [layOutNetwork(network, widths), linkParts(network)]
  const heaviest = links.reduce(
    (most, { weight, isEnabled }) => Math.max(most, isEnabled ? Math.abs(weight) : 0),
    1,
  )
  const isDense = links.filter(({ isEnabled }) => isEnabled).length > FEW_LINKS
  const labels: Position[] = []

  const edges = links.flatMap((link, index): ElementDefinition[] => {
    const { from, to, weight, innovation, isEnabled, isRecurrent, isActive } = link
    if (!isEnabled && !withDisabled) return []
    const [start, end] = [boxes[from], boxes[to]]
    const bows = isRecurrent ? RECURRENT_BOWS : FORWARD_BOWS
    const isRouted = from !== to && links.length <= MOST_ROUTED
    const bow = isRouted ? clearestBow(start, end, boxes, bows) : bows[0]
    const data = {
      ...{ id: linkKey(to, parts[index].slot), source: nodeKey(from), target: nodeKey(to), ...parts[index] },
      ...{ from, bow, label: briefly(weight) },
      title: `${nameOfLink(network, link)}: ${weight}, ${stateOfLink(link)}, innovation ${innovation}`,
      width: isEnabled ? 0.8 + (isDense ? 3.2 : 4.2) * (Math.abs(weight) / heaviest) : 1.25,
      shift: isRouted
        ? labelShift((share) => pointOf(start, end, bow, share), boxes, labels)
        : { x: 0, y: from === to ? -9 : 0 },
    }
    const classes = {
      selectable: true,
      negative: weight < 0,
      bowed: bow !== 0 && from !== to,
      self: from === to,
      recurrent: isRecurrent,
      disabled: !isEnabled,
      inactive: isEnabled && !isActive,
      dense: isDense,
      crowded: links.length > MANY_LINKS,
    }
    return [{ data, classes: Object.entries(classes).flatMap(([name, isOn]) => (isOn ? name : [])) }]
  })
  return [
    ...nodes.map(({ role, isActive }, node) => ({
      data: { id: nodeKey(node), node, chain: 0, name: names[node], label: names[node], width: widths[node] },
      position: { x: boxes[node].x, y: boxes[node].y },
      classes: `step neuron ${role} ${isActive ? '' : 'inactive'}`,
    })),
    ...edges,
  ]
}
