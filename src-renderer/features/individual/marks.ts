// Colours laid over a genome, to show a difference, an origin or a loss.
import type { LegendKey } from '#renderer/ui/LegendKeys.vue'
import { seriesToken } from '#renderer/ui/theme.ts'
import { diffNodes, originsOf, sharedWith } from '#shared/views/diff.ts'
import type { GenomeView, NetworkView } from '#shared/views/genomeView.ts'
import type { Knockout } from '#shared/subjects/lineage.ts'
import { bySlot, diffNetworks, withRemoved, type GeneDiff } from '#shared/views/networkDiff.ts'
import { briefly } from '#shared/views/networkParts.ts'
import { formatNumber } from '#shared/numbers.ts'

export interface Mark {
  label: string
  /** A design token. */
  color: string
  /** From 0 to 1. */
  strength: number
}

export interface Marks {
  /** For each node a list of one; for each gene, one for each value; for a network's node, its own and then its links' by their slots. */
  parts: (Mark | undefined)[][]
  legend: LegendKey[]
  /** To be drawn in place of a network that has lost genes, and what `parts` are then of. */
  whole?: NetworkView
}

const ADDED: Mark = { label: 'added', color: 'series-3', strength: 1 }
const CHANGED: Mark = { label: 'changed', color: 'series-5', strength: 1 }
const RETUNED: Mark = { label: 'retuned', color: 'series-6', strength: 1 }
const REMOVED: Mark = { label: 'removed', color: 'series-4', strength: 0.7 }
const STRENGTHS = 8
/** As a share of the largest. */
const LEAST_SHIFT_MARKED = 0.2

/** Nearly every weight moves in a child, so those stay paler than a change of structure, and the least go unmarked. */
function networkMarks(before: NetworkView, after: NetworkView): Marks {
  const diff = diffNetworks(before, after)
  const { nodes, links, removedNodes, removedLinks } = diff
  const whole = removedNodes.length + removedLinks.length > 0 ? withRemoved(before, after, diff) : undefined
  const most = [...nodes, ...links].reduce((so, { shift }) => Math.max(so, Math.abs(shift)), 0)
  const switched = { ...CHANGED, label: 'toggled, or new activation' }
  const moved = { ...RETUNED, label: `moved by up to ${briefly(most)}`, strength: 0.5 }
  function markOf({ status, shift }: GeneDiff<unknown>): Mark | undefined {
    if (status !== 'retuned') return { added: ADDED, changed: switched, same: undefined }[status]
    const share = Math.abs(shift) / most
    return share < LEAST_SHIFT_MARKED ? undefined : { ...moved, strength: moved.strength * share }
  }
  return {
    parts: bySlot(
      whole ?? after,
      [...nodes.map(markOf), ...removedNodes.map(() => REMOVED)],
      [...links.map(markOf), ...removedLinks.map(() => REMOVED)],
    ),
    legend: [ADDED, ...(whole ? [REMOVED] : []), switched, ...(most > 0 ? [moved] : [])],
    whole,
  }
}

export function differenceMarks(before: GenomeView, after: GenomeView): Marks {
  if (before.network && after.network) return networkMarks(before.network, after.network)
  if (after.genes)
    return {
      parts: sharedWith(before, after).map((slots) =>
        slots.map((isShared) => (isShared ? undefined : CHANGED)),
      ),
      legend: [CHANGED],
    }
  const legend = after.grid ? [ADDED, CHANGED, RETUNED] : [ADDED, CHANGED]
  const parts = diffNodes(before, after).statuses.map((status) => [
    legend.find(({ label }) => label === status),
  ])
  return { parts, legend }
}

export function originMarks(parents: readonly { id: number; view: GenomeView }[], child: GenomeView): Marks {
  const own = parents.map(({ id }, index) => ({
    label: `from ${id}`,
    color: seriesToken(index),
    strength: 1,
  }))
  const fresh = { label: 'from none', color: 'text', strength: 0.6 }
  const parts = originsOf(
    parents.map(({ view }) => view),
    child,
  ).map((slots) =>
    slots.map((origin) => (origin === 'several' ? undefined : origin === 'none' ? fresh : own[origin])),
  )
  return { parts, legend: [...own, fresh] }
}

export function lossMarks(view: GenomeView, knockouts: readonly Knockout[], objective: number): Marks {
  const most = knockouts.reduce(
    (so, { losses }) => (Number.isFinite(losses?.[objective]) ? Math.max(so, losses?.[objective] ?? 0) : so),
    0,
  )
  const broken = { label: 'fails or breaks a rule', color: 'series-4', strength: 1 }
  const better = { ...ADDED, label: 'better without' }
  const worse = { label: `loses up to ${formatNumber(most)}`, color: 'series-2', strength: 1 }
  // A few steps of strength, so that many values can share one shape.
  const shade = (loss: number, mark: Mark = worse): Mark => ({
    ...mark,
    strength: Math.ceil(STRENGTHS * (0.2 + 0.8 * Math.min(1, loss / most))) / STRENGTHS,
  })
  const parts = view.nodes.map(({ id }) =>
    Array<Mark | undefined>(view.genes?.[id].values.length ?? 1).fill(undefined),
  )
  for (const { part, slot, losses } of knockouts) {
    const loss = losses?.[objective]
    const mark = loss === undefined ? broken : loss < 0 ? better : loss > 0 ? shade(loss) : undefined
    // Many of a network's links cost it a trifle, and must not outshine those that matter.
    if (view.network) parts[part][slot ?? 0] = loss && loss < 0 ? shade(-loss, better) : mark
    else parts[part].fill(mark, slot, slot === undefined ? undefined : slot + 1)
  }
  return { parts, legend: [worse, better, broken] }
}
