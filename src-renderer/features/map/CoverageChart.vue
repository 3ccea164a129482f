<script setup lang="ts">
import { computed } from 'vue'
import type { Table } from '#renderer/ui/chartExport.ts'
import { axis, line } from '#renderer/ui/charts.ts'
import { token } from '#renderer/ui/theme.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import ChartBox from '../charts/ChartBox.vue'
import { timeChart } from '../dashboard/timeChart.ts'
import { useRunQuery } from '../dashboard/useSeries.ts'

const props = defineProps<{ details: RunDetails }>()
const generation = defineModel<number>({ required: true })
const { data: history, error } = useRunQuery(
  'run.history',
  () => props.details,
  () => ({ points: 200 }),
)
const points = computed(() =>
  (history.value?.points ?? []).flatMap(({ generation, gauges: { filled, cells, quality } = {} }) =>
    cells ? [{ generation, coverage: (100 * filled) / cells, quality }] : [],
  ),
)

function configure(): ReturnType<typeof timeChart> {
  const chart = timeChart({
    points: points.value,
    series: [
      { label: 'Coverage', ...line(token('series-1'), 2), value: ({ coverage }) => coverage },
      {
        label: 'Total quality',
        ...line(token('series-2'), 2),
        yAxisID: 'quality',
        value: ({ quality }) => quality,
      },
    ],
    up: { ...axis('Coverage, %'), min: 0, max: 100 },
    milestones: history.value?.milestones,
    shown: generation.value,
    pick: (point) => (generation.value = point.generation),
  })
  const quality = { ...axis('Total quality'), position: 'right', min: 0, grid: { display: false } }
  Object.assign(chart.options?.scales ?? {}, { quality })
  return chart
}
const table = (): Table => [
  ['Generation', 'Coverage, %', 'Total quality'],
  ...points.value.map((point) => [point.generation, point.coverage, point.quality]),
]
</script>

<template>
  <ChartBox
    title="Coverage"
    description="The share of the cells that hold a design, and their total quality, by generation"
    :subject="`run-${details.run}`"
    :is-loading="!history"
    :empty="points.length === 0 && 'No map yet'"
    v-bind="{ error, configure, table }"
  />
</template>
