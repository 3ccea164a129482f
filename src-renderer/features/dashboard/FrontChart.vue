<script setup lang="ts">
import type { ChartConfiguration } from 'chart.js'
import { computed, ref } from 'vue'
import { useRouter } from 'vue-router'
import { individualLink } from '#renderer/links.ts'
import type { Table } from '#renderer/ui/chartExport.ts'
import { axis, clicks, legend, objectiveTitle, plottable } from '#renderer/ui/charts.ts'
import { token } from '#renderer/ui/theme.ts'
import { isError } from '#shared/subjects/fit.ts'
import { counted, formatFitness } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import AxisPicker from '../charts/AxisPicker.vue'
import ChartBox from '../charts/ChartBox.vue'
import { errorAxis } from './errorAxis.ts'
import { useRunQuery } from './useSeries.ts'

/** With an earlier generation, the latest front shows behind it. */
const props = defineProps<{ details: RunDetails; generation?: number }>()
const router = useRouter()
const axes = ref<[number, number]>([0, 1])
const isEarlier = computed(() => (props.generation ?? Infinity) < props.details.generations)
const { data: latest, error } = useRunQuery(
  'run.front',
  () => props.details,
  () => ({}),
)
const { data: earlier } = useRunQuery(
  'run.front',
  () => props.details,
  () => (isEarlier.value ? { generation: props.generation } : undefined),
)
const members = computed(() => (isEarlier.value && earlier.value) || latest.value || [])
const groups = computed(() => [
  members.value.filter(({ isOnFront }) => isOnFront),
  members.value.filter(({ isOnFront }) => !isOnFront),
  ...(isEarlier.value ? [latest.value?.filter(({ isOnFront }) => isOnFront) ?? []] : []),
])

const table = (): Table => [
  ['Individual', 'On the front', ...props.details.objectives.map(({ name }) => name)],
  ...members.value.map(({ id, isOnFront, fitness }) => [id, isOnFront, ...fitness]),
]

function configure(): ChartConfiguration<'scatter'> {
  const { objectives, run } = props.details
  const [across, up] = axes.value.map((index) => {
    const title = objectiveTitle(objectives[index])
    const values = groups.value.flat().map(({ fitness }) => fitness[index])
    return {
      index,
      ...(isError(objectives[index]) ? errorAxis(title, values) : { scale: axis(title), place: plottable }),
    }
  })
  const datasets = groups.value.map((group, index) => ({
    label: ['On the front', 'Dominated', 'Latest front'][index],
    backgroundColor: token(['series-1', 'border-strong', 'series-2'][index]),
    borderWidth: 0,
    pointRadius: [3.5, 2.5, 1.5][index],
    data: group.map(({ fitness }) => ({
      x: across.place(fitness[across.index]),
      y: up.place(fitness[up.index]),
    })),
  }))
  return {
    type: 'scatter',
    data: { datasets },
    options: {
      interaction: { mode: 'nearest', intersect: false },
      ...clicks(({ datasetIndex, index }) =>
        router.push(individualLink(run, groups.value[datasetIndex][index].id)),
      ),
      scales: { x: across.scale, y: up.scale },
      plugins: {
        legend: legend(datasets),
        tooltip: {
          callbacks: {
            title: ([item]) => `Individual ${groups.value[item.datasetIndex][item.dataIndex].id}`,
            label: (item) =>
              formatFitness(objectives, groups.value[item.datasetIndex][item.dataIndex].fitness),
          },
        },
      },
    },
  }
}
</script>

<template>
  <ChartBox
    title="Pareto front"
    :subject="`run-${details.run}`"
    :description="`A Pareto front of ${counted(groups[0].length, 'individual')}`"
    v-bind="{ configure, table, error }"
    :is-loading="!latest"
    :empty="members.length === 0 && 'None is scored and within the rules'"
  >
    <template v-if="details.objectives.length > 2" #tools>
      <AxisPicker v-model="axes" :choices="details.objectives.map(({ name }, place) => ({ name, place }))" />
    </template>
  </ChartBox>
</template>
