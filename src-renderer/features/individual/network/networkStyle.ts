import type { EdgeSingular, NodeSingular, StylesheetJson } from 'cytoscape'
import { canvasFont, token } from '#renderer/ui/theme.ts'
import { graphStyle } from '../graph/graphStyle.ts'
import { NODE_HEIGHT } from './networkLayout.ts'

export const [POSITIVE, NEGATIVE] = ['series-1', 'series-2']

const painted = (color: string | ((edge: EdgeSingular) => string)) => ({
  'line-color': color,
  'target-arrow-color': color,
  'source-arrow-color': color,
})

export function networkStyle(): StylesheetJson {
  const [text, muted, plain, surface, positive, negative] = [
    ...['text', 'muted', 'border-strong', 'surface', POSITIVE, NEGATIVE],
  ].map(token)
  const widthOf = (edge: EdgeSingular): number => edge.data('width')
  return graphStyle([
    {
      selector: '.neuron',
      style: { height: NODE_HEIGHT, 'text-wrap': 'wrap', 'line-height': 1.1, 'border-color': muted },
    },
    // Links that pass behind a tinted node must not show through.
    {
      selector: '.neuron',
      style: { 'underlay-color': surface, 'underlay-opacity': 1, 'underlay-padding': 0 },
    },
    { selector: '.hidden', style: { 'corner-radius': '14px', 'underlay-corner-radius': 14 } },
    { selector: '.input, .bias, .output', style: { 'background-color': token('sunken') } },
    { selector: '.bias', style: { 'font-style': 'italic' } },
    { selector: '.output', style: { 'border-color': text, 'border-width': 2 } },
    {
      selector: 'node.inactive',
      style: { color: muted, 'border-color': token('border'), 'text-opacity': 0.7 },
    },
    {
      selector: 'node[level]',
      style: {
        'background-color': (node: NodeSingular) => (node.data('level') < 0 ? negative : positive),
        'background-opacity': (node: NodeSingular) => 0.4 * Math.abs(node.data('level')),
      },
    },
    {
      selector: 'edge',
      style: {
        ...painted(positive),
        events: 'yes',
        width: 'data(width)',
        'arrow-scale': (edge: EdgeSingular) => 0.8 - 0.05 * widthOf(edge),
        label: 'data(label)',
        color: text,
        'font-family': canvasFont('font-text'),
        'font-size': 11,
        'text-events': 'yes',
        'text-margin-x': (edge: EdgeSingular) => edge.data('shift').x,
        'text-margin-y': (edge: EdgeSingular) => edge.data('shift').y,
        'text-background-color': surface,
        'text-background-opacity': 0.9,
        'text-background-padding': '1px',
      },
    },
    {
      selector: '.negative',
      style: { ...painted(negative), 'line-style': 'dashed', 'line-dash-pattern': [8, 4] },
    },
    {
      selector: '.bowed',
      style: {
        'curve-style': 'unbundled-bezier',
        'control-point-distances': 'data(bow)',
        'control-point-weights': 0.5,
      },
    },
    {
      selector: '.self',
      style: {
        'curve-style': 'bezier',
        'loop-direction': '0deg',
        'loop-sweep': '-70deg',
        'control-point-step-size': 32,
      },
    },
    { selector: '.recurrent', style: { 'source-arrow-shape': 'circle', 'arrow-scale': 1.1 } },
    {
      selector: '.dense',
      style: {
        'line-opacity': 0.7,
        'font-size': 7,
        'text-events': 'no',
        'min-zoomed-font-size': 12 * devicePixelRatio,
      },
    },
    { selector: 'edge.inactive', style: { 'line-opacity': 0.3, color: muted } },
    // Marks bring colours of their own. The dashes still tell the sign.
    { selector: 'edge[isPlain]', style: painted(plain) },
    { selector: '.disabled', style: { ...painted(plain), 'line-style': 'dotted', color: muted } },
    {
      selector: 'edge[mark]',
      style: {
        ...painted((edge) => token(edge.data('mark').color)),
        'line-opacity': (edge: EdgeSingular) => 0.25 + 0.75 * edge.data('mark').strength,
        width: (edge: EdgeSingular) => Math.max(widthOf(edge), 3 * edge.data('mark').strength),
        'z-index': 1,
      },
    },
    { selector: '.crowded[isAside]', style: { 'line-opacity': 0.12, 'text-opacity': 0 } },
    {
      selector: 'edge.chosen',
      style: { 'line-opacity': 1, 'font-size': 11, 'min-zoomed-font-size': 0, 'z-index': 2 },
    },
    {
      selector: 'edge[isPicked]',
      style: {
        'underlay-color': token('accent'),
        'underlay-opacity': 0.3,
        'underlay-padding': 7,
        'font-weight': 'bold',
      },
    },
  ] as StylesheetJson)
}
