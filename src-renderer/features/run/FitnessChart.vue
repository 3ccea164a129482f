<script setup lang="ts">
import {
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
  type ChartConfiguration,
} from 'chart.js'
import { computed, onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue'
import { token, useTheme } from '#renderer/ui/theme.ts'
import { formatCount, formatNumber } from '#shared/numbers.ts'
import type { Objective } from '#shared/project/schema.ts'
import type { GenerationPoint, Spread } from '#shared/runs.ts'

Chart.register(Filler, Legend, LinearScale, LineController, LineElement, PointElement, Tooltip)

const props = defineProps<{ points: GenerationPoint[]; objective: Objective; index: number }>()
const emit = defineEmits<{ pick: [individual: number] }>()
const canvas = useTemplateRef('canvas')
const { repaints } = useTheme()
let chart: Chart<'line'> | undefined

const description = computed(() => {
  const [first, last] = [props.points[0], props.points[props.points.length - 1]]
  const best = (point: GenerationPoint): string =>
    `${formatNumber(point.spreads[props.index]?.best)} in generation ${point.generation}`
  return `Best ${props.objective.name}: from ${best(first)} to ${best(last)}`
})

/** An infinite score has no place on an axis, and leaves a gap. */
function series(figure: keyof Spread): { x: number; y: number }[] {
  return props.points.map(({ generation, spreads }) => {
    const value = spreads[props.index]?.[figure] ?? NaN
    return { x: generation, y: Number.isFinite(value) ? value : NaN }
  })
}

function configure(): ChartConfiguration<'line'> {
  const [best, middle, muted] = ['series-1', 'series-2', 'muted'].map(token)
  const line = (color: string, width: number) => ({
    borderColor: color,
    backgroundColor: color,
    borderWidth: width,
  })
  const band = { ...line(`${middle}2e`, 0), pointRadius: 0, pointHoverRadius: 0 }
  const axis = (text: string) => ({
    type: 'linear' as const,
    title: { display: true, text, color: muted },
    grid: { color: token('border') },
    border: { display: false },
  })
  Chart.defaults.font.family = token('font-text')
  return {
    type: 'line',
    data: {
      datasets: [
        { label: 'Best', data: series('best'), ...line(best, 2.5) },
        { label: 'Median', data: series('median'), ...line(middle, 1.5) },
        { label: 'Upper quartile', data: series('upperQuartile'), ...band, fill: '+1' },
        { label: 'Lower quartile', data: series('lowerQuartile'), ...band },
      ],
    },
    options: {
      animation: false,
      maintainAspectRatio: false,
      parsing: false,
      interaction: { mode: 'index', intersect: false },
      elements: { point: { radius: props.points.length < 20 ? 3 : 0 }, line: { borderJoinStyle: 'round' } },
      onClick: (_event, [element]) => element && emit('pick', props.points[element.index].leader),
      scales: {
        x: {
          ...axis('Generation'),
          min: 0,
          max: Math.max(1, props.points[props.points.length - 1].generation),
          ticks: { color: muted, precision: 0, includeBounds: false, maxRotation: 0, maxTicksLimit: 12 },
        },
        y: {
          ...axis(
            `${props.objective.name} (${props.objective.goal === 'minimize' ? 'lower' : 'higher'} is better)`,
          ),
          ticks: { color: muted, callback: (value) => formatNumber(Number(value)) },
        },
      },
      plugins: {
        legend: {
          align: 'end',
          onClick: () => {},
          labels: {
            boxWidth: 14,
            boxHeight: 6,
            generateLabels: () =>
              [
                ['Best', best],
                ['Median', middle],
                ['Middle half', band.backgroundColor],
              ].map(([text, fillStyle]) => ({ text, fillStyle, lineWidth: 0, fontColor: muted })),
          },
        },
        tooltip: {
          callbacks: {
            title: ([item]) => `Generation ${formatCount(props.points[item.dataIndex].generation)}`,
            label: (item) => `${item.dataset.label}: ${formatNumber(item.parsed.y)}`,
            footer: () => 'Click to open its best',
          },
        },
      },
    },
  }
}

onMounted(() => (chart = new Chart(canvas.value as HTMLCanvasElement, configure())))
onBeforeUnmount(() => chart?.destroy())
watch([() => props.points, () => props.index, repaints], () => {
  if (!chart) return
  const { data, options } = configure()
  // Changing the datasets in place keeps an open tooltip open while the run goes on.
  data.datasets.forEach((dataset, index) => Object.assign(chart?.data.datasets[index] ?? {}, dataset))
  chart.options = options ?? {}
  chart.update()
})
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
