<script setup lang="ts">
import { ChartLine } from '@lucide/vue'
import { computed } from 'vue'
import { useRouter } from 'vue-router'
import { individualLink } from '#renderer/links.ts'
import { axis, band, line, plottable } from '#renderer/ui/charts.ts'
import EmptyState from '#renderer/ui/EmptyState.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { token } from '#renderer/ui/theme.ts'
import { useAddress } from '#renderer/useAddress.ts'
import type { MeasuresPoint } from '#shared/subjects/dashboard.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import ChartBox from '../charts/ChartBox.vue'
import { timeChart } from './timeChart.ts'
import { useMilestones, useSeries } from './useSeries.ts'

/** Side by side at once. Any other can be chosen alone. */
const MOST_SHOWN = 6

const props = defineProps<{ details: RunDetails }>()
const router = useRouter()
const { choices, choose } = useAddress({ measure: '' })
const milestones = useMilestones(() => props.details)
const { data, error } = useSeries(
  'run.measures',
  () => props.details,
  () => ({}),
)
const points = computed(() => data.value?.points ?? [])
const names = computed(() => [
  ...new Set(points.value.flatMap(({ measures }) => measures.map(({ name }) => name))),
])
const chosen = computed(() => (names.value.includes(choices.value.measure) ? choices.value.measure : ''))
const shown = computed(() => (chosen.value ? [chosen.value] : names.value.slice(0, MOST_SHOWN)))

function configure(measure: string) {
  const value =
    (figure: Exclude<keyof MeasuresPoint['measures'][number], 'name'>) => (point: MeasuresPoint) =>
      plottable(point.measures.find(({ name }) => name === measure)?.[figure])
  const middle = token('series-2')
  return timeChart({
    points: points.value,
    series: [
      { label: 'Best individual', ...line(token('series-1')), value: value('leader') },
      { label: 'Median', ...line(middle, 1.5), value: value('median') },
      { label: 'Upper quartile', key: 'Middle half', ...band(middle), value: value('upperQuartile') },
      { label: 'Lower quartile', key: '', ...band(middle, true), value: value('lowerQuartile') },
    ],
    up: axis(measure),
    milestones: milestones.value,
    pick: ({ leader }) => router.push(individualLink(props.details.run, leader)),
  })
}
</script>

<template>
  <PendingState v-if="!data || (names.length === 0 && data.progress < 1)" :error="error" />
  <EmptyState v-else-if="names.length === 0" :icon="ChartLine" title="Nothing has been measured"
    ><p>The evaluator has scored no member of this run.</p></EmptyState
  >
  <template v-else>
    <div v-if="names.length > 1" class="row toolbar">
      <select
        class="input chooser"
        aria-label="Measure"
        :value="chosen"
        @change="choose({ measure: ($event.target as HTMLSelectElement).value })"
      >
        <option value="">
          {{ names.length > MOST_SHOWN ? `The first ${MOST_SHOWN} of ${names.length}` : 'All measures' }}
        </option>
        <option v-for="name in names" :key="name" :value="name">{{ name }}</option>
      </select>
    </div>
    <div class="charts" :style="{ '--across': shown.length > 4 ? 3 : Math.min(2, shown.length) }">
      <ChartBox
        v-for="name in shown"
        :key="name"
        :title="name"
        :subject="`run-${details.run}`"
        :description="`${name}, by generation`"
        :configure="() => configure(name)"
        :error="error"
        :progress="data.progress"
      />
    </div>
  </template>
</template>

<style scoped>
.chooser {
  width: 220px;
}

.charts {
  display: grid;
  flex: 1;
  grid-auto-rows: minmax(260px, 1fr);
  grid-template-columns: repeat(var(--across), minmax(0, 1fr));
  gap: var(--space-4);
}
</style>
