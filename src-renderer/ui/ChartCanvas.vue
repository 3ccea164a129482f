<script setup lang="ts">
import { Chart, type ChartConfiguration } from 'chart.js'
import { onBeforeUnmount, useTemplateRef, watch } from 'vue'
import type { AnyChart } from './charts.ts'
import { optionsOf } from './chartSetup.ts'
import { useTheme } from './theme.ts'

/** `configure` is called again whenever what it reads, or the theme, changes. Its type and plug-ins must stay the same. */
const props = defineProps<{ configure(): AnyChart; description: string }>()
const canvas = useTemplateRef('canvas')
const { repaints } = useTheme()
let chart: Chart | undefined

watch(
  () => [canvas.value, props.configure() as ChartConfiguration, repaints.value] as const,
  ([element, configuration]) => {
    if (!element) return
    const { type, data, plugins } = configuration
    const options = optionsOf(configuration)
    if (!chart) {
      chart = new Chart(element, { type, data, options, plugins })
      return
    }
    // Changing the datasets in place keeps an open tooltip open while a run goes on.
    const old = new Map(chart.data.datasets.map((dataset) => [dataset.label, dataset]))
    chart.data.labels = data.labels
    chart.data.datasets = data.datasets.map((dataset) => {
      const kept = old.get(dataset.label)
      old.delete(dataset.label)
      return Object.assign(kept ?? {}, dataset)
    })
    chart.options = options
    chart.update()
  },
  { flush: 'post' },
)
onBeforeUnmount(() => chart?.destroy())
defineExpose({ drawn: (): Chart | undefined => chart })
</script>

<template>
  <div class="chart"><canvas ref="canvas" role="img" :aria-label="description" /></div>
</template>

<style scoped>
.chart {
  position: absolute;
  inset: var(--space-1) var(--space-4) var(--space-2) var(--space-2);
}
</style>
