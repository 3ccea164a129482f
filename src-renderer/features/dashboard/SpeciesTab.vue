<script setup lang="ts">
import { computed } from 'vue'
import type { Table } from '#renderer/ui/chartExport.ts'
import { axis, line } from '#renderer/ui/charts.ts'
import { token } from '#renderer/ui/theme.ts'
import { formatCount } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import ChartBox from '../charts/ChartBox.vue'
import { bandsOf, censusesOf, type Census } from './speciesBands.ts'
import { speciesChart } from './speciesChart.ts'
import { manyColor, timeChart } from './timeChart.ts'
import { useRunQuery } from './useSeries.ts'

const props = defineProps<{ details: RunDetails }>()
const { data: history, error } = useRunQuery(
  'run.history',
  () => props.details,
  () => ({ points: 300 }),
)
const points = computed(() => censusesOf(history.value?.points ?? []))
const bands = computed(() => bandsOf(points.value))
const milestones = computed(() => history.value?.milestones)
const isSampled = computed(
  () => (history.value?.points.length ?? 0) <= (history.value?.points.at(-1)?.generation ?? 0),
)
const islands = computed(() => Math.max(1, ...points.value.map(({ thresholds }) => thresholds.length)))
const wanted = computed(() => Number(props.details.search.species))

const configureSizes = () => speciesChart(points.value, () => bands.value, milestones.value)
const configureCount = () =>
  timeChart({
    points: points.value,
    series: [{ label: 'Species', ...line(token('series-1'), 1.5), value: ({ species }) => species.length }],
    up: { ...axis('Species', 'count'), min: 0 },
    milestones: milestones.value,
  })
const configureThreshold = () =>
  timeChart({
    points: points.value,
    series: Array.from({ length: islands.value }, (_, island) => ({
      label: islands.value > 1 ? `Island ${island + 1}` : 'Threshold',
      ...line(islands.value > 1 ? manyColor(island) : token('series-2'), 1.5),
      value: ({ thresholds }: Census) => thresholds[island] ?? NaN,
    })),
    up: { ...axis('Distance'), min: 0 },
    milestones: milestones.value,
  })
const table = (): Table => [
  ['Generation', 'Species', 'Members'],
  ...points.value.flatMap(({ generation, species }) =>
    species.map(({ name, size }) => [generation, name, size]),
  ),
]
const common = computed(() => ({
  subject: `run-${props.details.run}`,
  isLoading: !history.value,
  error: error.value,
  empty: points.value.length === 0 && 'No species yet',
}))
</script>

<template>
  <div class="chart-grid species">
    <ChartBox
      title="Species"
      class="sizes"
      description="The members of each species, stacked, by generation"
      v-bind="{ ...common, table }"
      :configure="configureSizes"
      >Each band is a species, the oldest at the bottom.
      <template v-if="isSampled"
        >One that lived only between the plotted generations is not shown.</template
      ></ChartBox
    >
    <ChartBox
      title="Number of species"
      description="The number of species, by generation"
      v-bind="common"
      :configure="configureCount"
      >{{
        wanted > 0
          ? `The search aims for about ${formatCount(wanted)}${islands > 1 ? ' on each island' : ''}.`
          : 'The search lets it vary.'
      }}</ChartBox
    >
    <ChartBox
      title="Threshold"
      description="The compatibility threshold, by generation"
      v-bind="common"
      :configure="configureThreshold"
      >Genomes nearer than this are of one species.</ChartBox
    >
  </div>
</template>

<style scoped>
.species {
  grid-template-columns: minmax(0, 2fr) minmax(280px, 1fr);
}

.sizes {
  grid-row: span 2;
}
</style>
