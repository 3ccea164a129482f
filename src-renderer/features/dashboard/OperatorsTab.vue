<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Table } from '#renderer/ui/chartExport.ts'
import { axis, line } from '#renderer/ui/charts.ts'
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { BirthsPoint } from '#shared/subjects/dashboard.ts'
import { formatCount } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import ChartBox from '../charts/ChartBox.vue'
import AdaptationChart from './AdaptationChart.vue'
import { bySteps } from './operatorSteps.ts'
import { shareAxis, shareSeries, timeChart } from './timeChart.ts'
import { useRunQuery, useSeries } from './useSeries.ts'

/** A rate is taken over at least this many uses, reaching back as far as that needs. */
const FEWEST_USES = 50

const props = defineProps<{ details: RunDetails }>()
const { data: history } = useRunQuery(
  'run.history',
  () => props.details,
  () => ({ points: 200 }),
)
const milestones = computed(() => history.value?.milestones)
const adapts = computed(() =>
  history.value?.points.some(({ gauges }) => gauges?.sigma !== undefined || gauges?.tournament !== undefined),
)
const { data: births, error } = useSeries(
  'run.births',
  () => props.details,
  () => ({}),
)
const whole = computed(
  () => births.value?.points.filter(({ operators }) => Object.keys(operators).length > 0) ?? [],
)
const hasSteps = computed(() =>
  whole.value.some(({ operators }) => Object.keys(operators).some((name) => name.includes('+'))),
)
/** A network's steps come in dozens of combinations, which are too many to read. */
const wantsSteps = ref('addNode' in props.details.search)
const isBySteps = computed(() => hasSteps.value && wantsSteps.value)
const points = computed(() => (isBySteps.value ? whole.value.map(bySteps) : whole.value))
const names = computed(() =>
  [...new Set(points.value.flatMap(({ operators }) => Object.keys(operators)))].sort(),
)
const tally = ({ operators }: BirthsPoint, name: string) => operators[name] ?? { uses: 0, gains: 0 }
const totals = computed(() =>
  names.value
    .map((name) => ({
      name,
      uses: points.value.reduce((total, point) => total + tally(point, name).uses, 0),
      gains: points.value.reduce((total, point) => total + tally(point, name).gains, 0),
    }))
    .sort((first, second) => second.uses - first.uses),
)
const allUses = computed(() =>
  whole.value
    .flatMap(({ operators }) => Object.values(operators))
    .reduce((total, { uses }) => total + uses, 0),
)
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`

const shares = () =>
  shareSeries(points.value, names.value, (point, place) => tally(point, names.value[place]).uses)
const configureShares = () =>
  timeChart({
    points: points.value,
    series: shares(),
    up: shareAxis(isBySteps.value ? '% of steps' : '% of children'),
    milestones: milestones.value,
  })

function rateAt(point: BirthsPoint, name: string): number {
  let [uses, gains] = [0, 0]
  for (let place = points.value.indexOf(point); place >= 0 && uses < FEWEST_USES; place--) {
    uses += tally(points.value[place], name).uses
    gains += tally(points.value[place], name).gains
  }
  return tally(point, name).uses > 0 ? (100 * gains) / uses : NaN
}
const configureRates = () =>
  timeChart({
    points: points.value,
    series: shares()
      .filter(({ label }) => names.value.includes(label))
      .map(({ label, backgroundColor }) => ({
        label,
        ...line(backgroundColor, 1.5),
        spanGaps: true,
        value: (point: BirthsPoint) => rateAt(point, label),
      })),
    up: { ...axis('% better than their parents'), min: 0 },
    milestones: milestones.value,
  })

const table = (): Table => [
  ['From generation', 'To generation', 'Operator', 'Uses', 'Successes'],
  ...points.value.flatMap(({ from, generation, operators }) =>
    Object.entries(operators).map(([name, { uses, gains }]) => [from, generation, name, uses, gains]),
  ),
]
const common = computed(() => ({
  table,
  subject: `run-${props.details.run}`,
  isLoading: !births.value,
  error: error.value,
  progress: births.value?.progress,
  empty:
    points.value.length === 0 &&
    (props.details.prunedBefore > 0 ? 'No children since the pruning' : 'No children yet'),
}))
</script>

<template>
  <div class="chart-grid operators">
    <PanelBox title="Operators" :class="{ totals: !adapts }">
      <template v-if="hasSteps" #tools>
        <label class="row small"><input v-model="wantsSteps" type="checkbox" /> Count each step</label>
      </template>
      <table class="data-table">
        <thead>
          <tr>
            <th>Operator</th>
            <th class="number">Uses</th>
            <th class="number">Share</th>
            <th class="number">Success</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ name, uses, gains } in totals" :key="name">
            <td>{{ name }}</td>
            <td class="number">{{ formatCount(uses) }}</td>
            <td class="number">{{ percent(uses / allUses) }}</td>
            <td class="number" :title="`${formatCount(gains)} of ${formatCount(uses)}`">
              {{ percent(gains / uses) }}
            </td>
          </tr>
        </tbody>
      </table>
      <p class="muted small">
        A success is a child that beats each of its parents{{ details.isPareto ? ' on some objective' : '' }}.
        <template v-if="isBySteps"
          >A child counts for each step that made it, so the shares add up to over 100%.
        </template>
        <template v-if="births && births.progress < 1"
          >The counts are still rising as the run is read.</template
        >
      </p>
    </PanelBox>
    <ChartBox
      title="Share"
      description="Each operator's share of the children, by generation"
      :configure="configureShares"
      v-bind="common"
    />
    <AdaptationChart v-if="history && adapts" :run="details.run" :history="history" />
    <ChartBox
      title="Success rate"
      description="Each operator's success rate, by generation"
      :configure="configureRates"
      v-bind="common"
    />
  </div>
</template>

<style scoped>
.operators {
  grid-template-columns: minmax(380px, 2fr) 3fr;
}

.totals {
  grid-row: span 2;
}

.data-table :is(th, td) {
  padding-inline: var(--space-2);
}

.data-table th {
  position: static;
}

p {
  margin: var(--space-3) var(--space-2) 0;
}
</style>
