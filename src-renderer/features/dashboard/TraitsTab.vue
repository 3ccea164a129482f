<script setup lang="ts">
import { computed } from 'vue'
import { useRouter } from 'vue-router'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { individualLink } from '#renderer/links.ts'
import { band, clicks, line } from '#renderer/ui/charts.ts'
import { token } from '#renderer/ui/theme.ts'
import { useAddress } from '#renderer/useAddress.ts'
import type { RunTraits, TracePoint } from '#shared/subjects/dashboard.ts'
import { formatCount } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import ChartBox from '../charts/ChartBox.vue'
import PopulationTab from '../population/PopulationTab.vue'
import GenerationBar from './GenerationBar.vue'
import MacroShares from './MacroShares.vue'
import ParallelChart from './ParallelChart.vue'
import { timeChart } from './timeChart.ts'
import { boxPlots, boxTable, histogram, histogramTable, traitAxis } from './traitCharts.ts'
import { useGeneration } from './useGeneration.ts'
import { useMilestones, useSeries } from './useSeries.ts'

/** Side by side at once. The chosen one's neighbours are shown. */
const PAGE = 16

const props = defineProps<{ details: RunDetails; traits: RunTraits }>()
const router = useRouter()
const { choices, choose } = useAddress({ gene: '', filter: '' })
const generation = useGeneration(
  () => props.details,
  () => props.details.prunedBefore,
)
const milestones = useMilestones(() => props.details)
const all = computed(() => props.traits.traits)
const place = computed(() =>
  Math.max(
    0,
    all.value.findIndex(({ name }) => name === choices.value.gene),
  ),
)
const trait = computed(() => all.value[place.value])
const places = computed(() =>
  [...all.value.keys()].filter((other) => Math.floor(other / PAGE) === Math.floor(place.value / PAGE)),
)

const trace = useSeries(
  'run.trace',
  () => props.details,
  () => ({ traits: [place.value] }),
)
const population = computed(() => ({
  run: props.details.run,
  generation: generation.value,
  traits: places.value,
}))
const { data: members, answered, error } = useQuery('run.members', () => population.value, { smooth: true })
/** A filter with a mistake is the table's to report, and takes no chart away. */
const { data: filtered } = useQuery(
  'run.members',
  () => (choices.value.filter ? { ...population.value, filter: choices.value.filter } : undefined),
  { smooth: true },
)
const passing = computed(
  () => filtered.value && new Set(filtered.value.rows.filter(({ passes }) => passes).map(({ id }) => id)),
)
const shown = computed(() => answered.value?.traits.map((other) => all.value[other]) ?? [])
const columns = computed(() =>
  shown.value.map((_, column) => members.value?.rows.map(({ values }) => values[column]) ?? []),
)
const column = computed(() => Math.max(0, shown.value.indexOf(trait.value)))
const common = computed(() => ({
  subject: `run-${props.details.run}`,
  isLoading: !members.value,
  error: error.value,
}))

function configureTrace() {
  const value = (figure: keyof TracePoint['traits'][number]) => (point: TracePoint) => point.traits[0][figure]
  const middle = token('series-2')
  return timeChart({
    points: trace.data.value?.points ?? [],
    series: [
      { label: 'Best', ...line(token('series-1')), value: value('leader') },
      { label: 'Median', ...line(middle, 1.5), value: value('median') },
      { label: 'Upper quartile', key: 'Middle half', ...band(middle), value: value('upperQuartile') },
      { label: 'Lower quartile', key: '', ...band(middle, true), value: value('lowerQuartile') },
    ],
    up: traitAxis(all.value[trace.answered.value?.traits[0] ?? 0]),
    milestones: milestones.value,
    shown: generation.value,
    pick: ({ leader }) => router.push(individualLink(props.details.run, leader)),
  })
}

function configureBoxes() {
  const chart = boxPlots(shown.value, columns.value, trait.value.name)
  return {
    ...chart,
    options: { ...chart.options, ...clicks(({ index }) => choose({ gene: shown.value[index].name })) },
  }
}
</script>

<template>
  <GenerationBar v-model="generation" :details="details">
    <select
      class="input chooser"
      :aria-label="traits.title.replace(/s$/, '')"
      :value="trait.name"
      @change="choose({ gene: ($event.target as HTMLSelectElement).value })"
    >
      <option v-for="{ name } in all" :key="name" :value="name">{{ name }}</option>
    </select>
    <span v-if="traits.total > all.length" class="muted small"
      >The first {{ formatCount(all.length) }} of {{ formatCount(traits.total) }}</span
    >
  </GenerationBar>
  <div class="chart-grid three long">
    <MacroShares
      v-if="!trait.range && !trait.isTotal"
      class="wide"
      :noun="traits.title.replace(/s$/, '')"
      v-bind="{ details, traits: all, milestones, generation }"
    />
    <ChartBox
      title="Trace"
      :subject="common.subject"
      :description="`${trait.name}, by generation`"
      :configure="configureTrace"
      :is-loading="!trace.data.value"
      :error="trace.error.value"
      :progress="trace.data.value?.progress"
    />
    <ChartBox
      title="Histogram"
      :description="`The values of ${trait.name} in generation ${generation}`"
      :configure="() => histogram(shown[column], columns[column])"
      :table="() => histogramTable(shown[column], columns[column])"
      v-bind="common"
    />
    <ChartBox
      title="Box plots"
      :description="`The spread of each of ${shown.length} in generation ${generation}`"
      :configure="configureBoxes"
      :table="() => boxTable(shown, columns)"
      v-bind="common"
    />
    <ParallelChart
      class="wide"
      :filter="choices.filter"
      :details="details"
      :traits="shown"
      :members="members"
      :passing="passing"
      :error="error"
      @update:filter="choose({ filter: $event })"
    />
    <PopulationTab class="wide" :details="details" :pinned="generation" />
  </div>
</template>

<style scoped>
.chooser {
  width: 180px;
}
</style>
