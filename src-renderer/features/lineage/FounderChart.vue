<script setup lang="ts">
import type { ChartConfiguration } from 'chart.js'
import { watch } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import ChartCanvas from '#renderer/ui/ChartCanvas.vue'
import { axis, legend } from '#renderer/ui/charts.ts'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { seriesToken, token } from '#renderer/ui/theme.ts'
import type { RunDetails } from '#shared/runs.ts'

const props = defineProps<{ details: RunDetails }>()
const { data, error, refresh } = useQuery('lineage.founders', () => ({ run: props.details.run }))
watch([() => props.details.individuals, () => props.details.revision], refresh)

function configure(): ChartConfiguration<'line'> {
  const { founders = [], points = [] } = data.value ?? {}
  const first = props.details.prunedBefore
  const others = (shares: number[]): number =>
    Math.max(
      0,
      shares.reduce((rest, share) => rest - share, 1),
    )
  const datasets = [...founders.map((id) => `#${id}`), 'others'].map((label, index) => ({
    label,
    backgroundColor: token(index < founders.length ? seriesToken(index) : 'border'),
    fill: index === 0 ? 'origin' : '-1',
    borderWidth: 0,
    pointRadius: 0,
    // A single point would have no area.
    data: (points.length === 1 ? [points[0], { ...points[0], generation: first + 1 }] : points).map(
      ({ generation, shares }) => ({
        x: generation,
        y: 100 * (shares[index] ?? others(shares)),
      }),
    ),
  }))
  return {
    type: 'line',
    data: { datasets },
    options: {
      parsing: { xAxisKey: 'x', yAxisKey: 'y' },
      interaction: { mode: 'index', intersect: false },
      scales: {
        x: {
          ...axis('Generation', 'count'),
          min: first,
          max: Math.max(first + 1, points.at(-1)?.generation ?? 0),
        },
        y: { ...axis('% of population'), stacked: true, min: 0, max: 100 },
      },
      plugins: { legend: legend(datasets) },
    },
  }
}
</script>

<template>
  <PanelBox title="Founders" flush>
    <template v-if="details.prunedBefore > 0" #tools>
      <span class="muted small">Pruned before generation {{ details.prunedBefore }}</span>
    </template>
    <template v-else-if="data && (data.points.at(-1)?.generation ?? Infinity) < details.generations" #tools>
      <span class="muted small">No change after this</span>
    </template>
    <ChartCanvas
      v-if="data"
      :configure="configure"
      description="Each founder's share of the population, by generation"
    />
    <PendingState v-else :error="error" />
  </PanelBox>
</template>
