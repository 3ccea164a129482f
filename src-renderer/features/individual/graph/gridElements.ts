// Every node of a grid in its place. Long rows wrap, and each cell names its operands, so it reads without its arrows.
import type { ElementDefinition, Position } from 'cytoscape'
import type { GenomeView, GridCell, ViewNode } from '#shared/views/genomeView.ts'
import { shortened, shortNumber } from './flowElements.ts'
import { CHARACTER_WIDTH, frameKey, nodeKey } from './graphElements.ts'

const [HEIGHT, ROW, GENOME_GAP] = [34, 44, 44]
const LONGEST_LINE = 13
/** About that of the panel. */
const WIDTH_TO_HEIGHT = 1.5
const LEAST_COLUMNS_IN_A_BAND = 8

function linesOf({ kind, label, values }: ViewNode, { name, role }: GridCell): string[] {
  const operands = values.filter(({ isLink }) => isLink).map(({ value }) => shortened(value, 6))
  const lines =
    kind === 'parameter'
      ? [name, values[1] ? shortNumber(values[1].value) : 'number']
      : [role === 'node' ? `${name} ${label}` : name, operands.join(' ')]
  return lines.filter(Boolean).map((line) => shortened(line, LONGEST_LINE))
}

const most = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0)

export function gridElements({ nodes, edges, grid = [] }: GenomeView): ElementDefinition[] {
  const labels = nodes.map((node) => linesOf(node, grid[node.id]))
  const widthOf = (role: GridCell['role']): number =>
    12 +
    CHARACTER_WIDTH *
      Math.max(
        3,
        most(
          labels.flatMap((lines, id) => (grid[id].role === role ? lines.map(({ length }) => length) : [])),
        ),
      )
  const widths = { input: widthOf('input'), node: widthOf('node'), output: widthOf('output') }
  const inner = grid.filter(({ role }) => role === 'node')
  const sizes = Array.from({ length: 1 + most(grid.map(({ genome }) => genome)) }, (_, genome) => {
    const own = inner.filter((cell) => cell.genome === genome)
    return { rows: most(own.map(({ row }) => row + 1)), columns: most(own.map(({ column }) => column + 1)) }
  })
  const longest = most(sizes.map(({ columns }) => columns))
  const fitting = Math.max(
    LEAST_COLUMNS_IN_A_BAND,
    Math.ceil(Math.sqrt((WIDTH_TO_HEIGHT * inner.length * ROW) / widths.node)),
  )
  const isWrapped = longest > fitting
  const [band, pitch] = [Math.min(longest, fitting), widths.node + (isWrapped ? 10 : 34)]

  let bottom = 0
  const blocks = sizes.map(({ rows, columns }) => {
    const [top, bandHeight] = [bottom, rows * ROW + (rows > 1 && isWrapped ? ROW / 2 : 0)]
    const height = Math.ceil(columns / (band || 1)) * bandHeight
    bottom += height + GENOME_GAP
    return { top, bandHeight }
  })
  const countOf = (role: GridCell['role']): number => grid.filter((cell) => cell.role === role).length
  const ports = { input: countOf('input'), output: countOf('output') }
  const positionOf = ({ role, genome, column, row }: GridCell): Position => {
    const { top, bandHeight } = blocks[genome]
    if (role === 'node')
      return {
        x: (0.5 + (column % band)) * pitch,
        y: top + Math.floor(column / band) * bandHeight + (row + 0.5) * ROW,
      }
    const height = Math.max(bottom - GENOME_GAP, ports[role] * ROW)
    const beyond = widths[role] / 2 + 24
    return { x: role === 'input' ? -beyond : band * pitch + beyond, y: ((row + 0.5) * height) / ports[role] }
  }

  const framed = sizes.length > 1 ? [...sizes.keys()].filter((genome) => sizes[genome].columns > 0) : []
  return [
    ...framed.map((chain) => ({
      data: { id: frameKey(chain), label: `genome ${chain + 1}`, chain },
      classes: 'frame',
    })),
    ...grid.map((cell, id) => ({
      data: {
        ...{ id: nodeKey(id), node: id, chain: cell.genome, label: labels[id].join('\n') },
        ...{ width: widths[cell.role], height: HEIGHT },
        parent: cell.role === 'node' && framed.length > 0 ? frameKey(cell.genome) : undefined,
      },
      position: positionOf(cell),
      classes: `step cell ${cell.role === 'node' ? '' : 'port'} ${cell.isActive ? '' : 'idle'}`,
    })),
    // Across wrapped rows, the arrows of inactive nodes would bury the rest.
    ...edges
      .filter(({ to }) => grid[to].isActive || !isWrapped)
      .map(({ from, to }) => ({
        data: { source: nodeKey(from), target: nodeKey(to) },
        classes: `flow ${grid[to].isActive ? '' : 'idle'}`,
      })),
  ]
}
