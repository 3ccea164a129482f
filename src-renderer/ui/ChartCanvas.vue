<script setup lang="ts" generic="Type extends 'line' | 'scatter'">
import {
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
  type ChartConfiguration,
} from 'chart.js'
import { onBeforeUnmount, useTemplateRef, watch } from 'vue'
import { token, useTheme } from './theme.ts'

Chart.register(
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
)

/** `configure` is called again whenever what it reads, or the theme, changes. */
const props = defineProps<{ configure(): ChartConfiguration<Type>; description: string }>()
const canvas = useTemplateRef('canvas')
const { repaints } = useTheme()
let chart: Chart | undefined

watch(
  () => [canvas.value, props.configure() as ChartConfiguration, repaints.value] as const,
  ([element, { type, data, options: own }]) => {
    if (!element) return
    const options = { animation: false, maintainAspectRatio: false, parsing: false, ...own } as const
    Chart.defaults.font.family = token('font-text')
    chart ??= new Chart(element, { type, data: { datasets: [] }, options })
    // Changing the datasets in place keeps an open tooltip open while a run goes on.
    const old = chart.data.datasets
    chart.data.datasets = data.datasets.map((dataset) =>
      Object.assign(old.find(({ label }) => label === dataset.label) ?? {}, dataset),
    )
    chart.options = options
    chart.update()
  },
  { flush: 'post' },
)
onBeforeUnmount(() => chart?.destroy())
</script>

<template>
  <div class="chart"><canvas ref="canvas" role="img" :aria-label="description" /></div>
</template>

<style scoped>
.chart {
  position: absolute;
  inset: var(--space-1) var(--space-4) var(--space-2) var(--space-2);
  cursor: pointer;
}
</style>
