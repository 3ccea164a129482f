<script setup lang="ts">
import { ElCheckbox } from 'element-plus'
import { computed, ref } from 'vue'
import { useRouter } from 'vue-router'
import { individualLink, runLink } from '#renderer/links.ts'
import type { Comparison } from '#shared/subjects/comparison.ts'
import { isError } from '#shared/subjects/fit.ts'
import { counted } from '#shared/numbers.ts'
import AxisPicker from '../charts/AxisPicker.vue'
import ChartBox from '../charts/ChartBox.vue'
import {
  attainment,
  boxes,
  curves,
  curvesTable,
  fronts,
  frontsTable,
  resultsTable,
} from './comparisonCharts.ts'

const props = defineProps<{ comparison: Comparison }>()
const router = useRouter()
const axes = ref<[number, number]>([0, 1])
const isLogAcross = ref(false)
/** Until the user chooses, a table's errors and values that span orders of magnitude get a log scale. */
const chosenLog = ref<boolean>()
const isLogUp = computed({
  get() {
    if (isError(props.comparison.progress)) return chosenLog.value ?? true
    const values = props.comparison.groups.flatMap(({ curve }) =>
      curve.flatMap(({ median }) => (median !== null && Number.isFinite(median) ? [median] : [])),
    )
    const least = values.reduce((lowest, value) => Math.min(lowest, value), Infinity)
    return chosenLog.value ?? (least > 0 && values.some((value) => value > 300 * least))
  },
  set: (isLog) => (chosenLog.value = isLog),
})
const isLogBoxes = ref(
  isError(props.comparison.measure) &&
    props.comparison.groups.every(({ runs }) => runs.every(({ result }) => result !== 0)),
)
const groups = computed(() => counted(props.comparison.groups.length, 'group'))
const undrawn = computed(
  () =>
    props.comparison.groups
      .flatMap(({ runs }) => runs)
      .filter(({ result }) => !Number.isFinite(result) || (isLogBoxes.value && Number(result) <= 0)).length,
)
</script>

<template>
  <ChartBox
    title="Progress"
    subject="comparison"
    class="chart"
    :description="`The median ${comparison.progress.name} of ${groups}, by evaluations`"
    :configure="() => curves(comparison, { isLogAcross, isLogUp })"
    :table="() => curvesTable(comparison)"
  >
    <template #tools>
      <ElCheckbox v-model="isLogAcross" size="small" class="flag">Log x</ElCheckbox>
      <ElCheckbox v-model="isLogUp" size="small">Log y</ElCheckbox>
    </template>
    Median and middle half. A run that has ended counts with its last value; dotted, most have.
  </ChartBox>
  <ChartBox
    title="Results"
    subject="comparison"
    class="chart"
    :description="`Box plots of the results of ${groups}`"
    :configure="() => boxes(comparison, isLogBoxes, (run) => router.push(runLink(run)))"
    :table="() => resultsTable(comparison)"
  >
    <template #tools><ElCheckbox v-model="isLogBoxes" size="small">Log scale</ElCheckbox></template>
    A dot is a run. Whiskers reach the extremes.
    <template v-if="undrawn > 0">{{ counted(undrawn, 'run') }} cannot be drawn on this axis.</template>
  </ChartBox>
  <ChartBox
    title="Reaching the target"
    subject="comparison"
    class="chart"
    description="The share of each group's runs that had reached the target, by evaluations"
    :configure="() => attainment(comparison, isLogAcross)"
    :empty="comparison.target === null && 'Give a target above'"
  />
  <ChartBox
    v-if="comparison.isPareto"
    title="Fronts"
    subject="comparison"
    class="chart"
    :description="`The Pareto fronts of ${groups}`"
    :configure="() => fronts(comparison, axes, (run, id) => router.push(individualLink(run, id)))"
    :table="() => frontsTable(comparison)"
  >
    <template v-if="comparison.objectives.length > 2" #tools>
      <AxisPicker
        v-model="axes"
        :choices="comparison.objectives.map(({ name }, place) => ({ name, place }))"
      />
    </template>
  </ChartBox>
</template>

<style scoped>
.chart {
  min-height: 350px;
}

.flag {
  margin-right: var(--space-2);
}
</style>
