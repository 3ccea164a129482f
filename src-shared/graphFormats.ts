// Graphs for other programs: Graphviz's DOT, and GraphML for Gephi, yEd and NetworkX.
import type { GenomeView, ViewNode } from './genomeView.ts'
import type { Relative } from './lineage.ts'
import { formatFitness } from './numbers.ts'

type Attributes = Record<string, string | number>

export interface Graph {
  nodes: { id: number; attributes: Attributes }[]
  edges: { from: number; to: number; attributes: Attributes }[]
}

export function genomeGraph({ nodes, frames, edges, genes, grid }: GenomeView): Graph {
  const cellOf = (id: number, values: ViewNode['values']): Attributes => {
    if (!grid) return {}
    const { name, role, column, row, isActive } = grid[id]
    const numbers = values.slice(role === 'node' ? 1 : 0).filter(({ isLink }) => !isLink)
    const parameters = numbers.map((one) => `${one.name}=${one.value}`).join(' ')
    return { name, column, row, active: Number(isActive), parameters }
  }
  return {
    nodes: nodes.map(({ id, label, kind, chain, path, values }) => ({
      id,
      attributes: {
        label: genes ? `${label} = ${genes[id].values.join(' ')}` : label.trim(),
        kind,
        chain,
        frames: path.map((frame) => frames[frame].section).join('/'),
        ...cellOf(id, values),
      },
    })),
    edges: edges.map(({ from, to, kind, label = '' }) => ({
      from,
      to,
      attributes: { label, kind, style: kind === 'reference' ? 'dashed' : 'solid' },
    })),
  }
}

/** An edge from each parent that is among `relatives`. */
export function familyGraph(relatives: readonly Relative[], objectives: readonly { name: string }[]): Graph {
  const present = new Set(relatives.map(({ id }) => id))
  return {
    nodes: relatives.map(({ id, generation, fitness }) => ({
      id,
      attributes: {
        label: `${id}: ${formatFitness(objectives, fitness)}`,
        generation,
        fitness: fitness.join(' '),
      },
    })),
    edges: relatives.flatMap(({ id, parents, operator }) =>
      parents
        .filter((parent) => present.has(parent))
        .map((from) => ({ from, to: id, attributes: { label: operator } })),
    ),
  }
}

/** Control characters and non-characters cannot be written in XML at all, even escaped. A bare return would be read as a line feed. */
export function escapeXml(value: string | number): string {
  return String(value)
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"\r]/g, (character) => `&#${character.charCodeAt(0)};`)
}

function toDot({ nodes, edges }: Graph): string {
  const quote = (value: string | number): string =>
    `"${String(value).replace(/[\\"]/g, '\\$&').replace(/\r?\n/g, '\\n')}"`
  const list = (attributes: Attributes): string =>
    Object.entries(attributes)
      .map(([name, value]) => `${name}=${quote(value)}`)
      .join(', ')
  const lines = [
    ...nodes.map(({ id, attributes }) => `n${id} [${list(attributes)}]`),
    ...edges.map(({ from, to, attributes }) => `n${from} -> n${to} [${list(attributes)}]`),
  ]
  return `digraph {\n  node [shape=box]\n${lines.map((line) => `  ${line}\n`).join('')}}\n`
}

function toGraphMl({ nodes, edges }: Graph): string {
  const keys = (owner: string, attributes: Attributes = {}): string[] =>
    Object.entries(attributes).map(
      ([name, value]) =>
        `<key id="${owner}-${name}" for="${owner}" attr.name="${name}" attr.type="${typeof value === 'number' ? 'long' : 'string'}"/>`,
    )
  const data = (owner: string, attributes: Attributes): string =>
    Object.entries(attributes)
      .map(([name, value]) => `<data key="${owner}-${name}">${escapeXml(value)}</data>`)
      .join('')
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...keys('node', nodes[0]?.attributes),
    ...keys('edge', edges[0]?.attributes),
    '<graph edgedefault="directed">',
    ...nodes.map(({ id, attributes }) => `<node id="n${id}">${data('node', attributes)}</node>`),
    ...edges.map(
      ({ from, to, attributes }) =>
        `<edge source="n${from}" target="n${to}">${data('edge', attributes)}</edge>`,
    ),
    '</graph>\n</graphml>\n',
  ].join('\n')
}

export const GRAPH_FORMATS = { dot: toDot, graphml: toGraphMl }
