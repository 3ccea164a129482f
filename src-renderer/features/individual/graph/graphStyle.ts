import type { NodeSingular, StylesheetJson } from 'cytoscape'
import { canvasFont, seriesToken, token } from '#renderer/ui/theme.ts'
import { FRAME_PADDING, NODE_HEIGHT } from './graphElements.ts'

const LEFT = '-50% 0%'
const RIGHT = '50% 0%'

export const arrow = (color: string) => ({ 'line-color': color, 'target-arrow-color': color })

/** Built from the design tokens as they are now, so it is asked for again when the theme changes. `more` goes beneath marks and the selection. */
export function graphStyle(more: StylesheetJson = []): StylesheetJson {
  const palette = Array.from({ length: 6 }, (_, index) => token(seriesToken(index)))
  // Marks bring colours of their own, which those of the chains would be taken for.
  const plain = token('border-strong')
  const chainColor = (node: NodeSingular): string =>
    node.data('isPlain') ? plain : palette[node.data('chain') % palette.length]
  const markColor = (node: NodeSingular): string => token(node.data('mark').color)
  const [text, muted, accent] = ['text', 'muted', 'accent'].map(token)
  return [
    { selector: '*', style: { 'overlay-opacity': 0 } },
    {
      selector: '.step',
      style: {
        shape: 'round-rectangle',
        width: 'data(width)',
        height: NODE_HEIGHT,
        label: 'data(label)',
        color: text,
        'font-family': canvasFont('font-code'),
        'font-size': 12,
        'min-zoomed-font-size': 4,
        'text-valign': 'center',
        'background-color': token('surface'),
        'border-color': chainColor,
        'border-width': 1.5,
      },
    },
    {
      selector: '.frame',
      style: {
        shape: 'round-rectangle',
        padding: `${FRAME_PADDING}px`,
        label: 'data(label)',
        color: muted,
        'font-family': canvasFont('font-text'),
        'font-size': 10.5,
        'min-zoomed-font-size': 4,
        'text-valign': 'top',
        'text-halign': 'left',
        'text-margin-x': (frame: NodeSingular) => 6 + 5.8 * frame.data('label').length,
        'text-margin-y': -1,
        'background-color': chainColor,
        'background-opacity': 0.06,
        'border-color': chainColor,
        'border-opacity': 0.35,
        'border-width': 1,
      },
    },
    {
      selector: 'edge',
      style: {
        width: 1.25,
        'curve-style': 'straight',
        'target-arrow-shape': 'triangle',
        'arrow-scale': 0.75,
        ...arrow(muted),
        events: 'no',
      },
    },
    {
      selector: '.reference',
      style: {
        width: 1.5,
        'line-style': 'dashed',
        'line-dash-pattern': [5, 3],
        'arrow-scale': 0.95,
        ...arrow(text),
      },
    },
    {
      selector: '.jump',
      style: {
        'curve-style': 'unbundled-bezier',
        'edge-distances': 'endpoints',
        'control-point-distances': 'data(bow)',
        'control-point-weights': [0, 1],
        'source-endpoint': LEFT,
        'target-endpoint': LEFT,
      },
    },
    {
      selector: '.loop',
      style: { 'curve-style': 'bezier', 'loop-direction': '-90deg', 'loop-sweep': '-30deg' },
    },
    // Hundreds of these run through a long program. Dashed, they would be slow to draw and would hide the near ones.
    { selector: '.far', style: { 'line-style': 'solid', width: 1, ...arrow(token('border')) } },
    { selector: '.call', style: { 'source-endpoint': RIGHT, 'target-endpoint': LEFT } },
    { selector: '.call-back', style: { 'source-endpoint': LEFT, 'target-endpoint': RIGHT } },
    ...more,
    { selector: '.step.chosen', style: { 'background-color': token('accent-soft') } },
    { selector: '.step[frame]', style: { 'border-style': 'double', 'border-width': 4 } },
    {
      selector: '.step[mark]',
      style: {
        'background-color': markColor,
        'border-color': markColor,
        'background-opacity': (node: NodeSingular) => 0.45 * node.data('mark').strength,
      },
    },
    {
      selector: '.step.chosen',
      style: { 'border-color': accent, 'border-width': 2.5 },
    },
    { selector: '.reference.chosen', style: { width: 2.5, ...arrow(accent) } },
  ] as StylesheetJson
}
