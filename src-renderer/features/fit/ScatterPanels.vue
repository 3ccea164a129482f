<script setup lang="ts">
import { computed } from 'vue'
import type { Table } from '#renderer/ui/chartExport.ts'
import { PART_NAMES, type Scatter } from '#shared/subjects/fit.ts'
import { counted, formatCount } from '#shared/numbers.ts'
import ChartBox from '../charts/ChartBox.vue'
import { dots, extent, residual, residualBars, type Dimension } from './fitCharts.ts'

/** `shownInput` is the input that the points have, and -1 if residuals are drawn against the prediction. */
const props = defineProps<{
  scatter: Scatter
  target: string
  inputs: readonly string[]
  shownInput: number
  subject: string
}>()
const against = defineModel<number>({ required: true })
const actual = computed((): Dimension => ({ title: `Actual ${props.target}`, of: (point) => point.actual }))
const predicted = computed((): Dimension => ({
  title: `Predicted ${props.target}`,
  of: (point) => point.predicted,
}))
const input = computed((): Dimension => ({
  title: props.inputs[Math.max(0, props.shownInput)],
  of: (point) => point.input,
}))

const total = (count: (part: Scatter['parts'][number]) => number): number =>
  props.scatter.parts.reduce((sum, part) => sum + count(part), 0)
const shown = computed(() => total(({ points }) => points.length))
const empty = computed(() => shown.value === 0 && 'No prediction is a finite number')
const caption = computed(() => {
  const [rows, lost, worst] = (['rows', 'lost', 'worst'] as const).map((key) => total((part) => part[key]))
  const sample =
    worst > 0
      ? `${formatCount(shown.value)} of ${counted(rows, 'row')}: the ${worst} worst, and a random sample of the rest.`
      : `${counted(shown.value, 'row')}.`
  return lost > 0 ? `${sample} Left out: ${counted(lost, 'row')} with no finite prediction.` : sample
})
const table = (): Table => [
  ['Row', 'Part', input.value.title, 'Actual', 'Predicted', 'Residual'],
  ...props.scatter.parts.flatMap(({ points }, part) =>
    points.map((point) => [
      point.row,
      PART_NAMES[part],
      point.input,
      point.actual,
      point.predicted,
      residual.of(point),
    ]),
  ),
]

function agreement() {
  const data = extent(props.scatter, actual.value).map((value) => ({ x: value, y: value }))
  return dots(props.scatter, actual.value, predicted.value, { label: 'Perfect', data, width: 1 })
}
function curve() {
  const data = (props.scatter.curve ?? []).map(({ x, y }) => ({ x, y: y ?? NaN }))
  // A pole between two rows would flatten the data.
  const [low, high] = extent(props.scatter, actual.value)
  const room = (high - low) / 2 || 1
  const limits = {
    min: data.some(({ y }) => y < low - room) ? low - room : undefined,
    max: data.some(({ y }) => y > high + room) ? high + room : undefined,
  }
  return dots(
    props.scatter,
    input.value,
    { ...actual.value, title: props.target },
    { label: 'Predicted', data, width: 2 },
    limits,
  )
}
const residuals = () => dots(props.scatter, props.shownInput < 0 ? predicted.value : input.value, residual)
</script>

<template>
  <ChartBox
    v-if="scatter.curve"
    class="curve"
    title="Curve"
    :description="`${target} against ${inputs[0]}: the curve over the rows`"
    v-bind="{ subject, table, empty }"
    :configure="curve"
  />
  <ChartBox
    title="Predicted against actual"
    :description="`Predicted against actual ${target}, for ${counted(shown, 'row')}`"
    v-bind="{ subject, table, empty }"
    :configure="agreement"
    >{{ caption }}</ChartBox
  >
  <slot />
  <ChartBox
    title="Residuals"
    :description="`Residuals against ${shownInput < 0 ? 'the prediction' : input.title}`"
    v-bind="{ subject, table, empty }"
    :configure="residuals"
  >
    <template #tools>
      <select v-model="against" class="input compact" aria-label="Residuals against">
        <option :value="-1">by prediction</option>
        <option v-for="(name, place) in inputs" :key="name" :value="place">by {{ name }}</option>
      </select>
    </template>
  </ChartBox>
  <ChartBox
    title="Spread of residuals"
    description="A histogram of the residuals"
    v-bind="{ subject, empty }"
    :configure="() => residualBars(scatter)"
  >
    Every row with a finite prediction{{
      scatter.histogram.beyond > 0
        ? `, but for the ${formatCount(scatter.histogram.beyond)} at the far ends`
        : ''
    }}.
  </ChartBox>
</template>

<style scoped>
.curve {
  grid-column: span 2;
}
</style>
