<script setup lang="ts">
import { computed } from 'vue'
import { axis, line, objectiveTitle, plottable } from '#renderer/ui/charts.ts'
import { counted } from '#shared/numbers.ts'
import type { GenerationPoint, RunDetails } from '#shared/subjects/runs.ts'
import ChartBox from '../charts/ChartBox.vue'
import { isIsland } from './gauges.ts'
import { manyColor, timeChart } from './timeChart.ts'
import { useRunQuery } from './useSeries.ts'

const MOST_NAMED = 12

const props = defineProps<{ details: RunDetails }>()
const { data: history, error } = useRunQuery(
  'run.history',
  () => props.details,
  () => ({ points: 300 }),
)
const points = computed(() => history.value?.points ?? [])
const names = computed(() =>
  [...new Set(points.value.flatMap(({ gauges = {} }) => Object.keys(gauges).filter(isIsland)))].sort(
    new Intl.Collator('en', { numeric: true }).compare,
  ),
)

const configure = () =>
  timeChart({
    points: points.value,
    series: names.value.map((label, place) => ({
      label,
      key: names.value.length > MOST_NAMED ? '' : label,
      ...line(manyColor(place), 1.5),
      value: ({ gauges }: GenerationPoint) => plottable(gauges?.[label]),
    })),
    up: axis(objectiveTitle(props.details.objectives[0])),
    milestones: history.value?.milestones,
  })
</script>

<template>
  <ChartBox
    title="Each island's best"
    :subject="`run-${details.run}`"
    :description="`The best of ${counted(names.length, 'island')}, by generation`"
    v-bind="{ configure, error }"
    :is-loading="!history"
  />
</template>
