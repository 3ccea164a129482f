// The ways in which each kind of view is drawn as a graph.
import type { ElementDefinition, StylesheetJson } from 'cytoscape'
import type { LegendKey } from '#renderer/ui/LegendKeys.vue'
import { seriesToken } from '#renderer/ui/theme.ts'
import {
  activeFlow,
  kindOf,
  type GenomeView,
  type ViewKind,
  type ViewNode,
} from '#shared/views/genomeView.ts'
import { flowElements } from './flowElements.ts'
import { flowStyle } from './flowStyle.ts'
import { graphElements } from './graphElements.ts'
import { graphStyle } from './graphStyle.ts'
import { gridElements } from './gridElements.ts'
import type { Marks } from '../marks.ts'
import { networkDrawings } from '../network/networkDrawings.ts'

const MOST_CHAINS_NAMED = 4

/** What is laid over a graph. */
export interface Overlay {
  marks?: Marks
  chosen: readonly number[]
  /** In a network, which link into the chosen node is selected in its stead. */
  chosenSlot?: number
  /** What each node computes just now. */
  values?: readonly (number | null)[]
}

export interface Drawing {
  name: string
  /** Those of the view's nodes that it shows. */
  nodes(view: GenomeView): readonly ViewNode[]
  elements(view: GenomeView): ElementDefinition[]
  look(): StylesheetJson
  /** The keys to its lines, and to the colours that it has while nothing is marked. */
  lines(view: GenomeView, isMarked: boolean): readonly LegendKey[]
  colors(view: GenomeView): LegendKey[]
  /** It opens no smaller than this, even if it then does not fit. */
  leastZoom?: number
  /** It needs the formula's room too. */
  isLarge?: boolean
  /** More data for an element, if it shows more than marks on its nodes. */
  decorate?(data: Record<string, unknown>, overlay: Overlay): Record<string, unknown>
  /** What it shows of a view, if that is not told by its nodes. */
  exported?(view: GenomeView): GenomeView
}

const program: Drawing = {
  name: 'Graph',
  nodes: ({ nodes }) => nodes,
  elements: graphElements,
  look: graphStyle,
  lines: () => [
    { label: 'next', line: 'solid' },
    { label: 'reference', line: 'dashed' },
  ],
  colors: ({ frames }) =>
    frames
      .filter(({ parent, chain }) => parent === undefined && chain < MOST_CHAINS_NAMED)
      .map(({ section, chain }) => ({
        label: chain > 0 ? `${section} ${chain}` : section,
        color: seriesToken(chain),
      })),
}

function genomeColors({ grid = [] }: GenomeView): LegendKey[] {
  const genomes = [...new Set(grid.map(({ genome }) => genome))].slice(0, MOST_CHAINS_NAMED)
  return genomes.map((genome) => ({
    label: genomes.length > 1 ? `genome ${genome + 1}` : 'active',
    color: seriesToken(genome),
  }))
}

const activeGraph: Drawing = {
  name: 'Active graph',
  nodes: (view) => activeFlow(view).nodes,
  elements: flowElements,
  look: flowStyle,
  lines: () => [{ label: 'operand, numbered where order matters', line: 'solid' }],
  colors: genomeColors,
  leastZoom: 0.2,
}

const wholeGrid: Drawing = {
  ...activeGraph,
  name: 'Grid',
  nodes: ({ nodes }) => nodes,
  elements: gridElements,
  isLarge: true,
  leastZoom: 0.55,
  lines: () => [{ label: 'inactive', color: 'border' }],
}

const DRAWINGS: Record<ViewKind, readonly Drawing[]> = {
  program: [program],
  genes: [program],
  grid: [activeGraph, wholeGrid],
  network: networkDrawings,
}

/** The first is the usual one. */
export const drawingsOf = (view: GenomeView): readonly Drawing[] => DRAWINGS[kindOf(view)]
