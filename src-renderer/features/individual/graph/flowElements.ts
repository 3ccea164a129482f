// The active graph of a grid, from its inputs on the left to its outputs on the right.
import type { ElementDefinition } from 'cytoscape'
import { activeFlow, type GenomeView, type ViewNode } from '#shared/views/genomeView.ts'
import { formatDigits } from '#shared/numbers.ts'
import { curveOf, layOutFlow, type FlowBox } from './flowLayout.ts'
import { CHARACTER_WIDTH, nodeKey } from './graphElements.ts'

const [LINE_HEIGHT, PORT_GAP, LEAST_SIDE] = [13, 16, 30]
const LONGEST_LINE = 18
const SIGNS = new Map(
  Object.entries({ add: '+', sub: '−', mul: '×', div: '÷', pow: '^', less: '<', greater: '>' }),
)
/** The order of their operands makes no difference. */
const SYMMETRIC = new Set('add mul equal min max and or xor nand nor xnor'.split(' '))

export const shortened = (line: string, most = LONGEST_LINE): string =>
  line.length > most ? `${line.slice(0, most - 1)}…` : line

export const shortNumber = (text: string): string =>
  Number(text) === 0 ? '0' : formatDigits(Number(text), 4)

/** Its function, and then its parameters. A node that is nothing but a number reads as that number. */
function linesOf({ kind, label, values }: ViewNode, isPort: boolean): string[] {
  const numbers = values.slice(isPort ? 0 : 1).filter(({ isLink }) => !isLink)
  if (kind === 'parameter') return numbers.map(({ value }) => shortNumber(value))
  const lines = numbers.map(
    ({ name, value }, place) => `${isPort ? '×+'[place] : `${name} =`} ${shortNumber(value)}`,
  )
  return [
    SIGNS.get(kind) ?? label,
    ...lines.filter((line) => line !== '+ 0').map((line) => line.replace('+ -', '− ')),
  ].map((line) => shortened(line))
}

export function flowElements(view: GenomeView): ElementDefinition[] {
  const { nodes, edges } = activeFlow(view)
  const places = new Map(nodes.map(({ id }, place) => [id, place]))
  const roles = nodes.map(({ id }) => view.grid?.[id].role)
  const arities = nodes.map(() => 0)
  const arrivals = edges.map((edge) => {
    const [from, to] = [edge.from, edge.to].map((id) => places.get(id) as number)
    return { from, to, operand: arities[to]++ }
  })
  const labels = nodes.map((node, place) => linesOf(node, roles[place] !== 'node'))
  const boxes = labels.map((lines, place): FlowBox => ({
    width: Math.max(LEAST_SIDE, 12 + CHARACTER_WIDTH * Math.max(...lines.map(({ length }) => length))),
    height: Math.max(LEAST_SIDE, 12 + LINE_HEIGHT * lines.length, PORT_GAP * arities[place]),
    end: roles[place] === 'input' ? 'first' : roles[place] === 'output' ? 'last' : undefined,
  }))
  const links = arrivals.map(({ from, to, operand }) => ({
    ...{ from, to, operand },
    port: PORT_GAP * (operand - (arities[to] - 1) / 2),
  }))
  const { positions, routes } = layOutFlow(boxes, links)
  return [
    ...nodes.map(({ id, kind, chain }, place) => ({
      data: { id: nodeKey(id), node: id, chain, label: labels[place].join('\n'), ...boxes[place] },
      position: positions[place],
      classes: `step cell ${roles[place] === 'node' ? '' : 'port'} ${SIGNS.has(kind) ? 'sign' : ''}`,
    })),
    ...links.map(({ from, to, port, operand }, link) => ({
      data: {
        source: nodeKey(nodes[from].id),
        target: nodeKey(nodes[to].id),
        start: `${boxes[from].width / 2}px 0px`,
        end: `${-boxes[to].width / 2}px ${port}px`,
        order: arities[to] > 1 && !SYMMETRIC.has(nodes[to].kind) ? String(operand + 1) : '',
        lift: port > 0 ? 7 : -7,
        ...curveOf(routes[link]),
      },
      classes: 'flow routed',
    })),
  ]
}
