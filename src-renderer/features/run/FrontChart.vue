<script setup lang="ts">
import type { ChartConfiguration } from 'chart.js'
import { computed } from 'vue'
import ChartCanvas from '#renderer/ui/ChartCanvas.vue'
import { axis, legend, objectiveTitle } from '#renderer/ui/charts.ts'
import { token } from '#renderer/ui/theme.ts'
import { counted, formatFitness } from '#shared/numbers.ts'
import type { Objective } from '#shared/project/schema.ts'
import type { FrontPoint } from '#shared/runs.ts'

const props = defineProps<{ points: FrontPoint[]; objectives: Objective[]; across: number; up: number }>()
const emit = defineEmits<{ pick: [individual: number] }>()
const groups = computed(() =>
  [true, false].map((wanted) => props.points.filter(({ isOnFront }) => isOnFront === wanted)),
)

function configure(): ChartConfiguration<'scatter'> {
  const { objectives, across, up } = props
  const pointOf = (item: { datasetIndex: number }, index: number): FrontPoint =>
    groups.value[item.datasetIndex][index]
  const datasets = groups.value.map((group, index) => ({
    label: ['On the front', 'Dominated'][index],
    backgroundColor: token(['series-1', 'border-strong'][index]),
    borderWidth: 0,
    pointRadius: [3.5, 2.5][index],
    data: group.map(({ fitness }) => ({ x: fitness[across], y: fitness[up] })),
  }))
  return {
    type: 'scatter',
    data: { datasets },
    options: {
      // Chart.js takes unparsed data to be sorted, and these are not.
      parsing: { xAxisKey: 'x', yAxisKey: 'y' },
      interaction: { mode: 'nearest', intersect: false },
      onClick: (_event, [element]) => element && emit('pick', pointOf(element, element.index).id),
      scales: { x: axis(objectiveTitle(objectives[across])), y: axis(objectiveTitle(objectives[up])) },
      plugins: {
        legend: legend(datasets),
        tooltip: {
          callbacks: {
            title: ([item]) => `Individual ${pointOf(item, item.dataIndex).id}`,
            label: (item) => formatFitness(objectives, pointOf(item, item.dataIndex).fitness),
          },
        },
      },
    },
  }
}
</script>

<template>
  <ChartCanvas
    :configure="configure"
    :description="`A Pareto front of ${counted(groups[0].length, 'individual')}`"
  />
</template>
