import type { LegendKey } from '#renderer/ui/LegendKeys.vue'
import type { GenomeView, NetworkView } from '#shared/views/genomeView.ts'
import { briefly } from '#shared/views/networkParts.ts'
import type { Drawing, Overlay } from '../graph/drawings.ts'
import { networkElements } from './networkElements.ts'
import { NEGATIVE, networkStyle, POSITIVE } from './networkStyle.ts'

const networkIn = ({ network }: GenomeView): NetworkView => network as NetworkView

/** Within the width of a node. */
function shortValue(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', '∞')
  return Math.abs(value) < 1000 ? briefly(Number(value.toFixed(3))) : value.toExponential(0).replace('+', '')
}

function decorate(
  data: Record<string, unknown>,
  { marks, chosen, chosenSlot, values }: Overlay,
): Record<string, unknown> {
  const { node, slot, from, name } = data as { node: number; slot?: number; from: number; name: string }
  const marked = { mark: marks?.parts[node]?.[slot ?? 0], isPlain: marks && true }
  if (slot === undefined) {
    const value = values?.[node] ?? undefined
    const label = value === undefined ? name : `${name}\n${shortValue(value)}`
    return { ...marked, label, level: value && !marks ? Math.max(-1, Math.min(1, value)) : undefined }
  }
  const isPicked = chosen[0] === node && chosenSlot === slot
  const isNear = chosenSlot === undefined ? chosen.includes(node) || chosen.includes(from) : isPicked
  return { ...marked, isPicked: isPicked || undefined, isAside: (chosen.length > 0 && !isNear) || undefined }
}

/** Only of what this network has. */
function keysOf({ nodes, links }: NetworkView, withDisabled: boolean, isMarked: boolean): LegendKey[] {
  const keys: [LegendKey, boolean][] = [
    [{ label: 'positive', line: 'solid', color: isMarked ? 'muted' : POSITIVE }, links.length > 0],
    [{ label: 'negative', line: 'dashed', color: isMarked ? 'muted' : NEGATIVE }, links.length > 0],
    [{ label: 'heavier', line: 'thick' }, links.length > 0 && !isMarked],
    [{ label: 'disabled', line: 'dotted' }, withDisabled && links.some(({ isEnabled }) => !isEnabled)],
    [{ label: 'recurrent', line: 'arc' }, links.some(({ isRecurrent }) => isRecurrent)],
    [
      { label: links.length > 0 ? 'inactive' : 'no links', color: 'border' },
      nodes.some(({ isActive }) => !isActive),
    ],
  ]
  return keys.filter(([, isShown]) => isShown).map(([key]) => key)
}

function drawing(name: string, withDisabled: boolean): Drawing {
  return {
    name,
    nodes: ({ nodes }) => nodes,
    elements: (view) => networkElements(networkIn(view), withDisabled),
    look: networkStyle,
    lines: (view, isMarked) => keysOf(networkIn(view), withDisabled, isMarked),
    colors: () => [],
    leastZoom: 0.05,
    decorate,
    exported(view) {
      const links = networkIn(view).links.filter(({ isEnabled }) => isEnabled || withDisabled)
      return { ...view, network: { ...networkIn(view), links } }
    },
  }
}

export const networkDrawings = [drawing('All links', true), drawing('Enabled links', false)]
