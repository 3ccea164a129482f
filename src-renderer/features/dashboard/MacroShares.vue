<script setup lang="ts">
import { computed } from 'vue'
import type { Table } from '#renderer/ui/chartExport.ts'
import type { Milestone, TraitInfo } from '#shared/subjects/dashboard.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import ChartBox from '../charts/ChartBox.vue'
import { shareAxis, shareSeries, timeChart } from './timeChart.ts'
import { useSeries } from './useSeries.ts'

const props = defineProps<{
  /** What is counted, such as "Macro". */
  noun: string
  details: RunDetails
  traits: TraitInfo[]
  milestones: Milestone[]
  generation: number
}>()
const { data: trace, error } = useSeries(
  'run.trace',
  () => props.details,
  () => ({ traits: [...props.traits.keys()] }),
)
const points = computed(() => trace.value?.points ?? [])
const names = computed(() => props.traits.map(({ name }) => name))

const configure = () =>
  timeChart({
    points: points.value,
    series: shareSeries(points.value, names.value, (point, place) => point.traits[place].mean),
    up: shareAxis('% of nodes'),
    milestones: props.milestones,
    shown: props.generation,
  })
const table = (): Table => [
  ['Generation', ...names.value.map((name) => `${name}: nodes in a member, on average`)],
  ...points.value.map(({ generation, traits }) => [generation, ...traits.map(({ mean }) => mean)]),
]
</script>

<template>
  <ChartBox
    :title="`${noun} frequencies`"
    :subject="`run-${details.run}`"
    :description="`Each ${noun.toLowerCase()}'s share of the population's nodes, by generation`"
    v-bind="{ configure, table, error }"
    :is-loading="!trace"
    :progress="trace?.progress"
  />
</template>
