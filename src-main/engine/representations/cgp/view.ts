import type { GenomeView, GridCell, ViewEdge, ViewNode } from '#shared/genomeView.ts'
import { operandNames } from '#shared/functions/nodeFormula.ts'
import { stepsOf, type CgpGenome } from './genome.ts'
import type { Layout } from './layout.ts'
import { freePrefix, printGenome } from './print.ts'

/** What the user calls each input and node. */
export function addressNames(layout: Layout): string[] {
  const prefix = freePrefix(layout, 'n')
  return [
    ...layout.ports.inputs,
    ...Array.from({ length: layout.nodeCount }, (_, node) => `${prefix}${node + 1}`),
  ]
}

/** A view's nodes are the inputs, all the grids' nodes, and the outputs. A node's values are its function, its operands and, if it is active, its parameters. */
export function viewGenome(layout: Layout, genome: CgpGenome): GenomeView {
  const { inputCount, stride, ports, grids, functions, firstOutputGene } = layout
  const { genes, program, values } = genome
  const [printed, steps, names] = [
    printGenome(layout, genome),
    stepsOf(layout, program),
    addressNames(layout),
  ]
  const [nodes, cells, edges]: [ViewNode[], GridCell[], ViewEdge[]] = [[], [], []]
  const add = (
    node: Pick<ViewNode, 'kind' | 'label' | 'values'> & Partial<ViewNode>,
    cell: GridCell,
  ): void => {
    nodes.push({ id: nodes.length, chain: cell.genome, path: [], span: [0, 0], ...node })
    cells.push(cell)
  }
  const link = (label: string, gene: number): ViewNode['values'][number] => {
    edges.push({ from: genes[gene], to: nodes.length, kind: 'flow', label })
    return { name: label, value: names[genes[gene]], isLink: true }
  }

  const read = new Set([...steps.flatMap(({ operands }) => operands), ...genes.slice(firstOutputGene)])
  ports.inputs.forEach((name, row) =>
    add(
      { kind: 'input', label: name, values: [] },
      { name, role: 'input', genome: 0, column: 0, row, isActive: read.has(row) },
    ),
  )
  grids.forEach(({ first, end, rows }, index) => {
    for (let node = first; node < end; node++) {
      const { label, arity, parameters } = functions[genes[node * stride]]
      const step = program.slots[inputCount + node] - inputCount
      const own =
        step < 0
          ? []
          : parameters.map(({ name }, at) => ({ name, value: String(values[steps[step].firstValue + at]) }))
      const operands = operandNames(arity).map((name, at) => link(name, node * stride + 1 + at))
      const [column, row] = [Math.floor((node - first) / rows), (node - first) % rows]
      add(
        {
          kind: label,
          label,
          values: [{ name: 'function', value: label }, ...operands, ...own],
          span: printed.steps[step] ?? [0, 0],
        },
        { name: names[inputCount + node], role: 'node', genome: index, column, row, isActive: step >= 0 },
      )
    }
  })
  ports.outputs.forEach((name, row) => {
    const gene = firstOutputGene + row
    const scaling = layout.isScaled
      ? ['factor', 'offset'].map((part, at) => ({
          name: part,
          value: String(values[program.valueCount + 2 * row + at]),
        }))
      : []
    add(
      { kind: 'output', label: name, values: [link('source', gene), ...scaling], span: printed.outputs[row] },
      { name, role: 'output', genome: grids.indexOf(layout.gridOf(gene)), column: 0, row, isActive: true },
    )
  })
  return { text: printed.text, nodes, frames: [], edges, grid: cells }
}
