import type { StylesheetJson } from 'cytoscape'
import { canvasFont, token } from '#renderer/ui/theme.ts'
import { arrow, graphStyle } from './graphStyle.ts'

/** What a graph of flowing values adds to a program's look. */
export function flowStyle(): StylesheetJson {
  const [muted, faint] = [token('muted'), token('border')]
  return graphStyle([
    { selector: '.cell', style: { height: 'data(height)', 'text-wrap': 'wrap', 'line-height': 1.1 } },
    { selector: '.sign', style: { 'font-size': 17 } },
    { selector: '.port', style: { 'background-color': token('sunken'), 'border-color': muted } },
    {
      selector: 'node.idle',
      style: { color: token('muted'), 'border-color': faint, 'border-width': 1, 'text-opacity': 0.7 },
    },
    { selector: 'edge.idle', style: { width: 1, ...arrow(faint) } },
    {
      selector: '.routed',
      style: {
        'curve-style': 'unbundled-bezier',
        'edge-distances': 'endpoints',
        'control-point-distances': 'data(distances)',
        'control-point-weights': 'data(weights)',
        'source-endpoint': 'data(start)',
        'target-endpoint': 'data(end)',
        'target-label': 'data(order)',
        'target-text-offset': 7,
        'target-text-margin-y': 'data(lift)',
        'font-family': canvasFont('font-text'),
        'font-size': 10,
        color: token('text'),
      },
    },
    { selector: '.flow.chosen', style: { width: 2.25, 'z-index': 1, ...arrow(token('accent')) } },
  ] as StylesheetJson)
}
