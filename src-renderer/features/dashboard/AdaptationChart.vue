<script setup lang="ts">
import type { ChartConfiguration } from 'chart.js'
import { computed } from 'vue'
import type { Table } from '#renderer/ui/chartExport.ts'
import { axis, line } from '#renderer/ui/charts.ts'
import { token } from '#renderer/ui/theme.ts'
import type { RunHistory } from '#shared/subjects/dashboard.ts'
import type { GenerationPoint } from '#shared/subjects/runs.ts'
import ChartBox from '../charts/ChartBox.vue'
import { timeChart } from './timeChart.ts'

const props = defineProps<{ run: number; history: RunHistory }>()
const has = (gauge: string): boolean =>
  props.history.points.some(({ gauges }) => gauges?.[gauge] !== undefined)
const shown = computed(() =>
  [
    { gauge: 'sigma', label: 'Sigma', color: 'series-1', scale: { min: 0, max: 1 } },
    { gauge: 'tournament', label: 'Tournament size', color: 'series-2', scale: { min: 1 } },
  ].filter(({ gauge }) => has(gauge)),
)

function configure(): ChartConfiguration<'line'> {
  const [left, right] = shown.value.map(({ label, scale }) => ({ ...axis(label), ...scale }))
  const chart = timeChart({
    ...props.history,
    series: shown.value.map(({ gauge, label, color }, side) => ({
      ...{ label, ...line(token(color), 1.5), yAxisID: ['y', 'right'][side] },
      value: ({ gauges }: GenerationPoint) => gauges?.[gauge] ?? NaN,
    })),
    up: left,
  })
  if (right)
    Object.assign(chart.options?.scales ?? {}, {
      right: { ...right, position: 'right', grid: { display: false } },
    })
  return chart
}

const table = (): Table => [
  ['Generation', ...shown.value.map(({ label }) => label)],
  ...props.history.points.map(({ generation, gauges }) => [
    generation,
    ...shown.value.map(({ gauge }) => gauges?.[gauge]),
  ]),
]
</script>

<template>
  <ChartBox
    title="Self-adaptation"
    :subject="`run-${run}`"
    :description="`${shown.map(({ label }) => label).join(' and ')}, by generation`"
    v-bind="{ configure, table }"
  />
</template>
