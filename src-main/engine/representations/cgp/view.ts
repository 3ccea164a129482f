import { quoteName } from '#shared/formula/tokens.ts'
import type { GenomeView, GridCell, Span, ViewEdge, ViewNode, ViewValue } from '#shared/views/genomeView.ts'
import { wordsOf } from '#shared/views/viewText.ts'
import { operandNames } from '#shared/functions/nodeFormula.ts'
import { freePrefix } from '../ports.ts'
import { outputSlotsOf, stepsOf, type CgpGenome } from './genome.ts'
import type { Layout } from './layout.ts'
import { printGenome } from './print.ts'

/** What the user calls each input and node. */
export function addressNames(layout: Layout): string[] {
  const prefix = freePrefix(layout.ports, 'n')
  return [
    ...layout.ports.inputs,
    ...Array.from({ length: layout.nodeCount }, (_, node) => `${prefix}${node + 1}`),
  ]
}

/** Where each word stands in a text, but for the names of functions. */
function placesOfWords(text: string): Map<string, Span[]> {
  const places = new Map<string, Span[]>()
  let end = 0
  for (const word of wordsOf(text)) {
    const span: Span = [end, (end += word.length)]
    if (text[end] !== '(' && !places.get(word)?.push(span)) places.set(word, [span])
  }
  return places
}

/** A view's nodes are the inputs, all the grids' nodes, and the outputs. A node's values are its function, its operands and, if it is active, its parameters. */
export function viewGenome(layout: Layout, genome: CgpGenome): GenomeView {
  const { inputCount, stride, ports, grids, functions, firstOutputGene, alleles } = layout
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
  // Each grid has two: its functions, and its inputs.
  const lists = grids.flatMap((grid) => [
    grid.functions.map((index) => functions[index].label),
    grid.inputs.map((input) => names[input]),
  ])
  const words = placesOfWords(printed.text)
  /** A node that is read more than once has a line of its own, which gives it a name. */
  const mentionsOf = ([start]: Span): Span[] | undefined => {
    const before = printed.text.slice(printed.text.lastIndexOf('\n', start) + 1, start)
    return words.get(/^(\S+) = $/.exec(before)?.[1] ?? '')
  }
  const readings = new Map<number, number>()
  for (const slot of [...steps.flatMap(({ operands }) => operands), ...outputSlotsOf(layout, program)])
    readings.set(slot, (readings.get(slot) ?? 0) + 1)
  const link = (label: string, gene: number): ViewValue => {
    const { first, count } = alleles[gene]
    const list = 2 * grids.indexOf(layout.gridOf(gene)) + 1
    edges.push({ from: genes[gene], to: nodes.length, kind: 'flow', label })
    return {
      name: label,
      value: names[genes[gene]],
      isLink: true,
      choices: { list, nodes: [first, first + count] },
    }
  }

  ports.inputs.forEach((name, row) =>
    add(
      { kind: 'input', label: name, values: [], mentions: words.get(quoteName(name)) },
      { name, role: 'input', genome: 0, column: 0, row, isActive: readings.has(row) },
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
          values: [{ name: 'function', value: label, choices: { list: 2 * index } }, ...operands, ...own],
          span: printed.steps[step] ?? [0, 0],
          mentions: (readings.get(inputCount + step) ?? 0) > 1 ? mentionsOf(printed.steps[step]) : undefined,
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
  return { text: printed.text, nodes, frames: [], edges, grid: cells, lists }
}
