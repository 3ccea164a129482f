<script setup lang="ts">
import { refThrottled } from '@vueuse/core'
import type { ChartConfiguration } from 'chart.js'
import { computed, ref, watch } from 'vue'
import { useRouter } from 'vue-router'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { individualLink } from '#renderer/links.ts'
import type { Table } from '#renderer/ui/chartExport.ts'
import { axis, clicks, legend, objectiveTitle } from '#renderer/ui/charts.ts'
import { token } from '#renderer/ui/theme.ts'
import { valueIn, type RunTraits } from '#shared/subjects/dashboard.ts'
import { counted, formatFitness } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import AxisPicker from '../charts/AxisPicker.vue'
import ChartBox from '../charts/ChartBox.vue'
import FitnessChart from './FitnessChart.vue'
import GenerationBar from './GenerationBar.vue'
import { heatMapOf, heatMapPlugin, KEY_WIDTH } from './heatMap.ts'
import { useGeneration } from './useGeneration.ts'

const props = defineProps<{ details: RunDetails; traits: RunTraits }>()
const router = useRouter()
const generation = useGeneration(
  () => props.details,
  () => props.details.prunedBefore,
)
const choices = computed(() =>
  props.traits.traits.flatMap(({ name, isAxis }, place) => (isAxis ? [{ name, place }] : [])),
)
const axes = ref<[number, number]>([choices.value[0].place, choices.value[1].place])
const objective = ref(0)
const isSlice = computed(() => props.traits.total > 2)

// With only the two genes the map is the same through any individual, and need not follow the best.
const firstLeader = props.details.leader ?? 1
const leader = refThrottled(
  computed(() => (isSlice.value ? (props.details.leader ?? 1) : firstLeader)),
  1000,
)
const {
  data: landscape,
  answered,
  error,
  refresh,
} = useQuery(
  'run.landscape',
  () => ({
    run: props.details.run,
    across: axes.value[0],
    up: axes.value[1],
    objective: objective.value,
    through: leader.value,
  }),
  { smooth: true },
)
watch(
  refThrottled(
    computed(() => props.details.individuals),
    1000,
  ),
  () => landscape.value?.isObserved && refresh(),
)
/** Those of the map that has come, so that points and map always agree. */
const places = computed(() => answered.value && [answered.value.across, answered.value.up])
const { data: members } = useQuery(
  'run.members',
  () => places.value && { run: props.details.run, generation: generation.value, traits: places.value },
  { smooth: true },
)
const shown = computed(() => (places.value ?? axes.value).map((place) => props.traits.traits[place]))
const goal = computed(() => props.details.objectives[answered.value?.objective ?? 0])
const map = computed(
  () =>
    landscape.value &&
    heatMapOf(landscape.value, goal.value.goal === 'minimize' ? 1 : -1, objectiveTitle(goal.value)),
)

function table(): Table {
  const { side = 0, heights = [] } = landscape.value ?? {}
  const middleOf = (which: number, cell: number): number =>
    valueIn(shown.value[which].range ?? [], (cell + 0.5) / side, shown.value[which].isLog)
  return [
    ['Individual', ...shown.value.map(({ name }) => name), goal.value.name],
    ...(members.value?.rows ?? []).map(({ id, values, fitness }) => [
      id,
      ...values,
      fitness[objective.value],
    ]),
    ...heights.map((height, cell) => [
      null,
      middleOf(0, cell % side),
      middleOf(1, Math.floor(cell / side)),
      height,
    ]),
  ]
}

function configure(): ChartConfiguration<'scatter'> {
  const rows = (map.value && members.value?.rows) ?? []
  const groups = [rows.slice(0, 1), rows.slice(1)]
  const datasets = groups.map((group, index) => ({
    label: ['Best', 'Population'][index],
    backgroundColor: index === 0 ? token('series-2') : 'white',
    borderColor: 'black',
    borderWidth: 1,
    pointRadius: [6, 3.5][index],
    clip: false as const,
    data: group.map(({ values: [x, y] }) => ({ x, y })),
  }))
  const [x, y] = shown.value.map(({ name, range: [min, max] = [0, 1], isLog }) => ({
    ...axis(name, isLog ? 'log' : 'linear'),
    min,
    max,
    grid: { display: false },
  }))
  return {
    type: 'scatter',
    data: { datasets },
    plugins: [heatMapPlugin(() => map.value)],
    options: {
      layout: { padding: { right: KEY_WIDTH } },
      ...clicks(({ datasetIndex, index }) =>
        router.push(individualLink(props.details.run, groups[datasetIndex][index].id)),
      ),
      scales: { x, y },
      plugins: {
        legend: legend(datasets),
        tooltip: {
          callbacks: {
            title: ([item]) => `Individual ${groups[item.datasetIndex][item.dataIndex].id}`,
            label: (item) =>
              formatFitness(props.details.objectives, groups[item.datasetIndex][item.dataIndex].fitness),
          },
        },
      },
    },
  }
}
</script>

<template>
  <GenerationBar v-model="generation" :details="details" />
  <div class="chart-grid">
    <ChartBox
      title="Landscape"
      :subject="`run-${details.run}`"
      :description="`A map of ${goal.name}, with ${counted(members?.rows.length ?? 0, 'member')} of generation ${generation}`"
      v-bind="{ configure, table, error }"
      :is-loading="!landscape"
    >
      <template #tools>
        <AxisPicker v-if="choices.length > 2" v-model="axes" :choices="choices" />
        <select
          v-if="details.objectives.length > 1"
          v-model="objective"
          class="input compact"
          aria-label="Objective"
        >
          <option v-for="({ name }, place) in details.objectives" :key="name" :value="place">
            {{ name }}
          </option>
        </select>
      </template>
      <template v-if="landscape?.isObserved"
        >The best that the run found in each square; no evaluation is spent on the map.</template
      >
      <template v-else-if="isSlice"
        >A slice: the other genes are as in the run's best, individual {{ answered?.through }}.</template
      >
      <template v-if="landscape?.heights.includes(null) && !landscape.isObserved">
        Blank parts break a rule, or fail.</template
      >
      <template v-if="details.status === 'paused'"> Press Enter for the next generation.</template>
    </ChartBox>
    <FitnessChart :details="details" />
  </div>
</template>
