<script setup lang="ts">
import type { ChartConfiguration } from 'chart.js'
import { computed } from 'vue'
import ChartCanvas from '#renderer/ui/ChartCanvas.vue'
import { axis, legend, objectiveTitle } from '#renderer/ui/charts.ts'
import { token } from '#renderer/ui/theme.ts'
import { formatCount, formatNumber } from '#shared/numbers.ts'
import type { Objective } from '#shared/project/schema.ts'
import type { GenerationPoint, Spread } from '#shared/runs.ts'

const props = defineProps<{
  points: GenerationPoint[]
  objective: Objective
  index: number
  isPareto: boolean
  isLog: boolean
}>()
const emit = defineEmits<{ pick: [individual: number] }>()

const description = computed(() => {
  const [first, last] = [props.points[0], props.points[props.points.length - 1]]
  const best = (point: GenerationPoint): string =>
    `${formatNumber(point.spreads[props.index]?.best)} in generation ${point.generation}`
  return `Best ${props.objective.name}: from ${best(first)} to ${best(last)}`
})

/** An infinite score has no place on an axis, nor has 0 on a log one; both leave a gap. */
function series(figure: keyof Spread): { x: number; y: number }[] {
  return props.points.map(({ generation, spreads }) => {
    const value = spreads[props.index]?.[figure] ?? NaN
    return { x: generation, y: Number.isFinite(value) && (value > 0 || !props.isLog) ? value : NaN }
  })
}

function configure(): ChartConfiguration<'line'> {
  const { points, index } = props
  const [best, middle, record] = ['series-1', 'series-2', 'series-3'].map(token)
  const line = (color: string, width: number) => ({
    borderColor: color,
    backgroundColor: color,
    borderWidth: width,
  })
  const band = { ...line(`${middle}2e`, 0), pointRadius: 0, pointHoverRadius: 0 }
  // The two only part when a search restarts or keeps no elite.
  const hasLostBest =
    !props.isPareto && points.some(({ spreads }) => spreads[index]?.best !== spreads[index]?.bestSoFar)
  const lines = [
    ...(hasLostBest ? [{ label: 'Best so far', data: series('bestSoFar'), ...line(record, 2.5) }] : []),
    { label: 'Best', data: series('best'), ...line(best, hasLostBest ? 1.5 : 2.5) },
    { label: 'Median', data: series('median'), ...line(middle, 1.5) },
  ]
  const bands = [
    { label: 'Upper quartile', data: series('upperQuartile'), ...band, fill: '+1' },
    { label: 'Lower quartile', data: series('lowerQuartile'), ...band },
  ]
  return {
    type: 'line',
    data: { datasets: [...lines, ...bands] },
    options: {
      interaction: { mode: 'index', intersect: false },
      elements: { point: { radius: points.length < 20 ? 3 : 0 }, line: { borderJoinStyle: 'round' } },
      onClick: (_event, [element]) => element && emit('pick', points[element.index].leader),
      scales: {
        x: { ...axis('Generation', 'count'), min: 0, max: Math.max(1, points[points.length - 1].generation) },
        y: axis(objectiveTitle(props.objective), props.isLog ? 'log' : 'linear'),
      },
      plugins: {
        legend: legend([...lines, { ...band, label: 'Middle half' }]),
        tooltip: {
          callbacks: {
            title: ([item]) => `Generation ${formatCount(points[item.dataIndex].generation)}`,
            label: (item) => `${item.dataset.label}: ${formatNumber(item.parsed.y)}`,
            footer: () => 'Click to open its best',
          },
        },
      },
    },
  }
}
</script>

<template>
  <ChartCanvas :configure="configure" :description="description" />
</template>
