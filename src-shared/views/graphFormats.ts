// Graphs for other programs: Graphviz's DOT, and GraphML for Gephi, yEd and NetworkX.
import type { GenomeView, NetworkView, ViewNode } from './genomeView.ts'
import type { Relative } from '../subjects/lineage.ts'
import { briefly } from './networkParts.ts'
import { formatFitness } from '../numbers.ts'

type Attributes = Record<string, string | number>

export interface Graph {
  nodes: { id: number; attributes: Attributes }[]
  edges: { from: number; to: number; attributes: Attributes }[]
}

function networkGraph({ nodes, links }: NetworkView): Graph {
  return {
    nodes: nodes.map(({ id: gene, name, role, layer, isActive, activation, bias = 0 }, id) => ({
      id,
      attributes: {
        label: name,
        kind: role,
        gene,
        column: layer,
        active: Number(isActive),
        ...(activation && { activation, bias }),
      },
    })),
    edges: links.map(({ from, to, weight, innovation, isEnabled, isRecurrent }) => ({
      from,
      to,
      attributes: {
        ...{
          label: briefly(weight),
          weight,
          innovation,
          enabled: Number(isEnabled),
          recurrent: Number(isRecurrent),
        },
        style: isEnabled ? (weight < 0 ? 'dashed' : 'solid') : 'dotted',
      },
    })),
  }
}

export function genomeGraph({ nodes, frames, edges, genes, grid, network }: GenomeView): Graph {
  if (network) return networkGraph(network)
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
  // To Graphviz a weight is how short to keep an edge, and may not be negative.
  const list = (attributes: Attributes): string =>
    Object.entries(attributes)
      .map(([name, value]) => `${name === 'weight' ? 'strength' : name}=${quote(value)}`)
      .join(', ')
  const lines = [
    ...nodes.map(({ id, attributes }) => `n${id} [${list(attributes)}]`),
    ...edges.map(({ from, to, attributes }) => `n${from} -> n${to} [${list(attributes)}]`),
  ]
  return `digraph {\n  node [shape=box]\n${lines.map((line) => `  ${line}\n`).join('')}}\n`
}

function toGraphMl({ nodes, edges }: Graph): string {
  const keys = (owner: string, all: readonly { attributes: Attributes }[]): string[] => {
    const types = new Map<string, string>()
    for (const [name, value] of all.flatMap(({ attributes }) => Object.entries(attributes)))
      if (types.get(name) !== 'double')
        types.set(
          name,
          typeof value === 'string' ? 'string' : Number.isSafeInteger(value) ? 'long' : 'double',
        )
    return [...types].map(
      ([name, type]) => `<key id="${owner}-${name}" for="${owner}" attr.name="${name}" attr.type="${type}"/>`,
    )
  }
  const data = (owner: string, attributes: Attributes): string =>
    Object.entries(attributes)
      .map(([name, value]) => `<data key="${owner}-${name}">${escapeXml(value)}</data>`)
      .join('')
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...keys('node', nodes),
    ...keys('edge', edges),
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
