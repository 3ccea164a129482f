// Colours laid over a genome, to show a difference, an origin or a loss.
import type { LegendKey } from '#renderer/ui/LegendKeys.vue'
import { seriesToken } from '#renderer/ui/theme.ts'
import { diffNodes, originsOf, sharedWith } from '#shared/diff.ts'
import type { GenomeView } from '#shared/genomeView.ts'
import type { Knockout } from '#shared/lineage.ts'
import { formatNumber } from '#shared/numbers.ts'

export interface Mark {
  label: string
  /** A design token. */
  color: string
  /** From 0 to 1. */
  strength: number
}

export interface Marks {
  /** For each node a list of one; for each gene, one for each value. */
  parts: (Mark | undefined)[][]
  legend: LegendKey[]
}

const ADDED: Mark = { label: 'added', color: 'series-3', strength: 1 }
const CHANGED: Mark = { label: 'changed', color: 'series-5', strength: 1 }
const RETUNED: Mark = { label: 'retuned', color: 'series-6', strength: 1 }
const STRENGTHS = 8

export function differenceMarks(before: GenomeView, after: GenomeView): Marks {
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
  const shade = (loss: number): Mark => ({
    ...worse,
    strength: Math.ceil(STRENGTHS * (0.2 + 0.8 * Math.min(1, loss / most))) / STRENGTHS,
  })
  const parts = view.nodes.map(({ id }) =>
    Array<Mark | undefined>(view.genes?.[id].values.length ?? 1).fill(undefined),
  )
  for (const { part, slot, losses } of knockouts) {
    const loss = losses?.[objective]
    const mark = loss === undefined ? broken : loss < 0 ? better : loss > 0 ? shade(loss) : undefined
    parts[part].fill(mark, slot, slot === undefined ? undefined : slot + 1)
  }
  return { parts, legend: [worse, better, broken] }
}
