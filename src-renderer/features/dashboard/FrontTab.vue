<script setup lang="ts">
import { computed, ref } from 'vue'
import { axis, line } from '#renderer/ui/charts.ts'
import { token } from '#renderer/ui/theme.ts'
import { formatNumber } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import ChartBox from '../charts/ChartBox.vue'
import ReferenceInput from '../charts/ReferenceInput.vue'
import FitnessChart from './FitnessChart.vue'
import FrontChart from './FrontChart.vue'
import GenerationBar from './GenerationBar.vue'
import { timeChart } from './timeChart.ts'
import { useGeneration } from './useGeneration.ts'
import { useMilestones, useSeries } from './useSeries.ts'

const props = defineProps<{ details: RunDetails }>()
const generation = useGeneration(
  () => props.details,
  () => props.details.prunedBefore,
)
const milestones = useMilestones(() => props.details)
const reference = ref<number[]>()
const { data: volumes, error } = useSeries(
  'run.volumes',
  () => props.details,
  () => ({ reference: reference.value }),
)
const points = computed(() => volumes.value?.points ?? [])

const reach = computed(() => `Up to (${volumes.value?.reference.map(formatNumber).join(', ')})`)
const configure = () =>
  timeChart({
    points: points.value,
    series: [
      {
        label: reach.value,
        key: reach.value,
        ...line(token('series-1')),
        value: ({ hypervolume }) => hypervolume,
      },
    ],
    up: axis('Hypervolume'),
    milestones: milestones.value,
    shown: generation.value,
    pick: (point) => (generation.value = point.generation),
  })
</script>

<template>
  <GenerationBar v-model="generation" :details="details" />
  <div class="chart-grid">
    <FrontChart class="front" :details="details" :generation="generation" />
    <ChartBox
      title="Hypervolume"
      :subject="`run-${details.run}`"
      :description="`Hypervolume: from ${formatNumber(points[0]?.hypervolume)} to ${formatNumber(points.at(-1)?.hypervolume)}`"
      v-bind="{ configure, error }"
      :is-loading="!volumes"
      :progress="volumes?.progress"
    >
      <template #tools>
        <ReferenceInput
          v-model="reference"
          :fallback="volumes?.reference"
          :count="details.objectives.length"
        />
      </template>
      The space that the front dominates, up to the reference point. More is better.
    </ChartBox>
    <FitnessChart :details="details" />
  </div>
</template>

<style scoped>
.front {
  grid-row: span 2;
}
</style>
