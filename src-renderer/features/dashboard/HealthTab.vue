<script setup lang="ts">
import { computed } from 'vue'
import { axis, band, line } from '#renderer/ui/charts.ts'
import { token } from '#renderer/ui/theme.ts'
import type { GenerationPoint, RunDetails } from '#shared/subjects/runs.ts'
import ChartBox from '../charts/ChartBox.vue'
import { isIsland } from './gauges.ts'
import IslandsChart from './IslandsChart.vue'
import { timeChart, type TimeSeries } from './timeChart.ts'
import { useRunQuery, useSeries } from './useSeries.ts'

const props = defineProps<{ details: RunDetails }>()
const health = useSeries(
  'run.health',
  () => props.details,
  () => ({}),
)
const births = useSeries(
  'run.births',
  () => props.details,
  () => ({}),
)
const history = useRunQuery(
  'run.history',
  () => props.details,
  () => ({ points: 64 }),
)

const hasIslands = computed(() =>
  history.data.value?.points.some(({ gauges = {} }) => Object.keys(gauges).some(isIsland)),
)

/** What happened since the point before, where the history has running totals. */
const stretches = computed(() =>
  (history.data.value?.points ?? []).map((point, place, all) => ({
    generation: point.generation,
    since: (total: keyof Omit<GenerationPoint, 'spreads' | 'gauges'>): number =>
      point[total] - (all[place - 1]?.[total] ?? 0),
  })),
)

function chart<Point extends { generation: number }>(
  points: Point[] | undefined,
  up: string,
  series: TimeSeries<Point>[],
  max?: number,
) {
  return timeChart({
    points: points ?? [],
    series,
    up: { ...axis(up), min: 0, suggestedMax: max },
    milestones: history.data.value?.milestones,
  })
}
const stroke = (index: number, width?: number) => line(token(`series-${index}`), width)

const charts = [
  {
    title: 'Diversity',
    query: health,
    about: 'Near 0, the population has converged.',
    configure: () =>
      chart(
        health.data.value?.points,
        '%',
        [
          { label: 'Entropy', ...stroke(1), value: ({ entropy }) => 100 * entropy },
          { label: 'Distance', ...stroke(3, 1.5), value: ({ distance }) => 100 * distance },
          { label: 'Distinct', ...stroke(2, 1.5), value: ({ distinct }) => 100 * distinct },
        ],
        100,
      ),
  },
  {
    title: 'New solutions',
    query: births,
    about: 'Children that the run had not seen before.',
    configure: () =>
      chart(
        births.data.value?.points.filter(({ born }) => born > 0),
        '% of births',
        [{ label: 'New', ...stroke(1), value: ({ fresh, born }) => (100 * fresh) / born }],
        100,
      ),
  },
  {
    title: 'Size',
    query: health,
    about: 'Growth without better fitness is bloat.',
    configure: () =>
      chart(health.data.value?.points, 'Size', [
        { label: 'Best', ...stroke(1), value: ({ size }) => size.leader },
        { label: 'Mean', ...stroke(2, 1.5), value: ({ size }) => size.mean },
        { label: 'Largest', key: 'Range', ...band(token('series-2')), value: ({ size }) => size.most },
        { label: 'Smallest', key: '', ...band(token('series-2'), true), value: ({ size }) => size.least },
      ]),
  },
  {
    title: 'Age',
    query: health,
    about: 'It rises while no child displaces its elders.',
    configure: () =>
      chart(
        health.data.value?.points,
        'Generations',
        [
          { label: 'Mean', ...stroke(1), value: ({ age }) => age.mean },
          { label: 'Oldest', ...stroke(2, 1.5), value: ({ age }) => age.most },
        ],
        1,
      ),
  },
  {
    title: 'Cache hits and failures',
    query: history,
    about: 'A cache hit costs no evaluation.',
    configure: () =>
      chart(
        stretches.value,
        '% of births',
        [
          {
            label: 'Cache hits',
            ...stroke(1),
            value: ({ since }) => (100 * since('cacheHits')) / since('individuals'),
          },
          {
            label: 'Failures',
            ...stroke(2, 1.5),
            value: ({ since }) => (100 * since('failures')) / since('individuals'),
          },
        ],
        10,
      ),
  },
  {
    title: 'Speed',
    query: history,
    about: 'Pauses and slow motion are left out.',
    configure: () =>
      chart(stretches.value, 'Evaluations a second', [
        { label: 'Speed', ...stroke(1), value: ({ since }) => since('evaluations') / since('seconds') },
      ]),
  },
]
</script>

<template>
  <div class="chart-grid three">
    <IslandsChart v-if="hasIslands" class="wide" :details="details" />
    <ChartBox
      v-for="{ title, about, configure, query } in charts"
      :key="title"
      v-bind="{ title, configure }"
      :subject="`run-${details.run}`"
      :description="`${title}, by generation`"
      :is-loading="!query.data.value"
      :error="query.error.value"
      :empty="query.data.value?.points.length === 0 && 'Nothing to chart yet'"
      :progress="query.data.value && 'progress' in query.data.value ? query.data.value.progress : 1"
      >{{ about }}</ChartBox
    >
  </div>
</template>
