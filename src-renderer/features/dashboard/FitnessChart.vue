<script setup lang="ts">
import { SlidersHorizontal, ZoomOut } from '@lucide/vue'
import { refDebounced } from '@vueuse/core'
import type { ChartConfiguration } from 'chart.js'
import { ElCheckbox, ElCheckboxGroup, ElPopover } from 'element-plus'
import { computed, ref, watch } from 'vue'
import { useRouter } from 'vue-router'
import { individualLink } from '#renderer/links.ts'
import { remembered } from '#renderer/remembered.ts'
import type { Table } from '#renderer/ui/chartExport.ts'
import { axis, band, clicks, legend, line, objectiveTitle, plottable, rule } from '#renderer/ui/charts.ts'
import IconButton from '#renderer/ui/IconButton.vue'
import { token } from '#renderer/ui/theme.ts'
import { isError } from '#shared/subjects/fit.ts'
import { counted, formatCount, formatDuration, formatNumber } from '#shared/numbers.ts'
import type { GenerationPoint, RunDetails, Spread } from '#shared/subjects/runs.ts'
import ChartBox from '../charts/ChartBox.vue'
import { useZoom } from '../charts/useZoom.ts'
import { errorAxis } from './errorAxis.ts'
import { movingAverage } from './movingAverage.ts'
import { useRunQuery } from './useSeries.ts'

const CLOCKS = { generation: 'Generation', evaluations: 'Evaluations', seconds: 'Seconds' } as const
const NAMES: Record<keyof Spread, string> = {
  bestSoFar: 'Best so far',
  best: 'Best',
  mean: 'Mean',
  median: 'Median',
  worst: 'Worst',
  upperQuartile: 'Upper quartile',
  lowerQuartile: 'Lower quartile',
}
const FIGURES = Object.keys(NAMES) as (keyof Spread)[]
const OPTIONAL = ['Best', 'Mean', 'Median', 'Worst', 'Middle half']
/** How many times the worst of the best errors an axis reaches up to. */
const ERROR_REACH = 1000
const LABEL_ROWS = 6
const WINDOWS = [3, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000]

const props = defineProps<{ details: RunDetails }>()
const router = useRouter()
const choice = <Value,>(name: string, initial: Value) =>
  remembered(`fitness ${name} ${props.details.run}`, initial)
const objective = choice('objective', 0)
const clock = choice<keyof typeof CLOCKS>('clock', 'generation')
const chosenLog = choice<boolean | undefined>('log', undefined)
const isAnError = computed(() => isError(props.details.objectives[objective.value]))
const isLog = computed({
  get: () => chosenLog.value ?? isAnError.value,
  set: (value) => (chosenLog.value = value),
})
const window = choice('window', 1)
const shown = choice('lines', OPTIONAL)

const closeUp = ref<[number, number]>()
const settledCloseUp = refDebounced(closeUp, 120)
const { data: history, error } = useRunQuery(
  'run.history',
  () => props.details,
  () => ({ closeUp: settledCloseUp.value }),
)
const points = computed(() => history.value?.points ?? [])
const zoom = useZoom(() => [0, points.value.at(-1)?.[clock.value] || 1])
watch(clock, () => (zoom.range.value = undefined))
watch(zoom.range, (range) => {
  const before = (end: number): number => points.value.filter((point) => point[clock.value] <= end).length
  const generationAt = (place: number): number =>
    points.value[Math.max(0, place)]?.generation ?? props.details.generations
  closeUp.value = range && [generationAt(before(range[0]) - 1), generationAt(before(range[1]))]
})

const windows = computed(() => {
  const { generations } = props.details
  return WINDOWS.filter((size) => size === window.value || (size <= generations && size >= generations / 100))
})
const exact = (figure: keyof Spread): number[] =>
  points.value.map(({ spreads }) => spreads[objective.value]?.[figure] ?? NaN)
const description = computed(() => {
  const best = (point?: GenerationPoint): string =>
    `${formatNumber(point?.spreads[objective.value]?.best)} in generation ${point?.generation}`
  return `Best ${props.details.objectives[objective.value].name}: from ${best(points.value[0])} to ${best(points.value.at(-1))}`
})
const hasInfinity = computed(() =>
  (['best', 'worst'] as const).some((figure) => exact(figure).some((value) => Math.abs(value) === Infinity)),
)
const empty = computed(
  () =>
    !points.value.some(({ spreads }) => spreads[0]) &&
    (props.details.individuals > 0 ? 'None is scored and within the rules' : 'No fitness to chart yet'),
)
const hiddenByLog = computed(
  () => isLog.value && !isAnError.value && exact('best').some((value) => value <= 0),
)
/** One wild formula can be wrong by a hundred orders of magnitude, which would flatten every line. */
const limits = computed((): { min?: number; max?: number } => {
  const { name, formula = name } = props.details.objectives[objective.value]
  const [best, worst] = [exact('best').filter(Number.isFinite), exact('worst').filter(Number.isFinite)]
  const max = Math.max(0, ...best) * (isLog.value ? ERROR_REACH : 2)
  if (isAnError.value && max > 0 && worst.some((value) => value > max)) return { max }
  const min = Math.min(0, Math.max(...best)) - 1
  return formula === 'r2' && !isLog.value && worst.some((value) => value < min) ? { min } : {}
})
const isCut = computed(() => Object.keys(limits.value).length > 0)

function table(): Table {
  const figures = FIGURES.filter((figure) => figure !== 'bestSoFar' || !props.details.isPareto)
  const columns = figures.map(exact)
  return [
    [...Object.values(CLOCKS), ...figures.map((figure) => NAMES[figure])],
    ...points.value.map(({ generation, evaluations, seconds }, place) => [
      generation,
      evaluations,
      seconds,
      ...columns.map((column) => column[place]),
    ]),
  ]
}

function configure(): ChartConfiguration<'line'> {
  const { details } = props
  const all = points.value
  const generations = all.map(({ generation }) => generation)
  const title = objectiveTitle(details.objectives[objective.value])
  const { scale, place: placeOf } =
    isLog.value && isAnError.value
      ? errorAxis(
          title,
          FIGURES.flatMap(exact).map((value) => Math.min(value, limits.value.max ?? value)),
        )
      : {
          scale: { ...axis(title, isLog.value ? 'log' : 'linear'), ...limits.value },
          place: (value: number) => plottable(value, isLog.value),
        }
  const series = (figure: keyof Spread) => {
    const values =
      figure === 'bestSoFar' ? exact(figure) : movingAverage(generations, exact(figure), window.value)
    return {
      label: NAMES[figure],
      data: values.map((value, place) => ({ x: all[place][clock.value], y: placeOf(value), value })),
    }
  }
  // The two only part when a search restarts or keeps no elite.
  const hasLostBest =
    !details.isPareto &&
    all.some(({ spreads }) => spreads[objective.value]?.best !== spreads[objective.value]?.bestSoFar)
  const middle = token('series-2')
  const lines = [
    { ...series('bestSoFar'), ...line(token('series-3'), 2.5) },
    { ...series('best'), ...line(token('series-1'), hasLostBest ? 1.5 : 2.5) },
    { ...series('mean'), ...line(token('series-4'), 1.25), borderDash: [5, 3] },
    { ...series('median'), ...line(middle, 1.5) },
    { ...series('worst'), ...line(token('border-strong'), 1) },
  ]
    .filter(({ label }) => (label === NAMES.bestSoFar ? hasLostBest : shown.value.includes(label)))
    .map((one) => ({ ...one, pointRadius: all.length < 20 ? 3 : 0 }))
  const bands = shown.value.includes('Middle half')
    ? [
        { ...series('upperQuartile'), ...band(middle) },
        { ...series('lowerQuartile'), ...band(middle, true) },
      ]
    : []
  const marks = (history.value?.milestones ?? []).map(({ kind, generation, label }, place) => {
    const at = all[generations.indexOf(generation)]?.[clock.value] ?? NaN
    if (kind === 'best') return rule('x', at, `Best: generation ${formatCount(generation)}`, token('accent'))
    // Each at its own height, since a fork and a change of settings usually share a generation.
    return rule('x', at, label, token('muted'), `${10 + 9 * (place % LABEL_ROWS)}%`)
  })
  const [min, max] = zoom.range.value ?? [0, all.at(-1)?.[clock.value] || 1]
  const smoothing = window.value > 1 ? `, averaged over ${counted(window.value, 'generation')}` : ''
  return {
    type: 'line',
    data: { datasets: [...lines, ...bands] },
    options: {
      interaction: { mode: 'index', intersect: false },
      ...clicks(({ index }) => router.push(individualLink(details.run, all[index].leader))),
      scales: {
        x: {
          ...axis(CLOCKS[clock.value] + smoothing, clock.value === 'seconds' ? 'linear' : 'count'),
          min,
          max,
        },
        y: scale,
      },
      plugins: {
        legend: legend([...lines, ...bands.slice(1).map((one) => ({ ...one, label: 'Middle half' }))]),
        zoom: zoom.options(),
        annotation: { annotations: marks },
        tooltip: {
          callbacks: {
            title: ([item]) => {
              const { generation, evaluations, seconds } = all[item.dataIndex]
              return `Generation ${formatCount(generation)}, ${counted(evaluations, 'evaluation')}, ${formatDuration(seconds)}`
            },
            label: (item) => `${item.dataset.label}: ${formatNumber((item.raw as { value: number }).value)}`,
            footer: () => 'Click to open its best; drag to zoom',
          },
        },
      },
    },
  }
}
</script>

<template>
  <ChartBox
    title="Fitness"
    :subject="`run-${details.run}`"
    v-bind="{ description, configure, table, error, empty }"
    :is-loading="!history"
    tabindex="0"
    aria-keyshortcuts="+ - ArrowLeft ArrowRight"
    @keydown="zoom.onKey"
  >
    <template #tools>
      <IconButton
        v-if="zoom.range.value"
        :icon="ZoomOut"
        label="Show the whole run"
        @click="zoom.range.value = undefined"
      />
      <select
        v-if="details.objectives.length > 1"
        v-model="objective"
        class="input compact"
        aria-label="Objective"
      >
        <option v-for="({ name }, place) in details.objectives" :key="name" :value="place">{{ name }}</option>
      </select>
      <select v-model="clock" class="input compact" aria-label="Against">
        <option value="generation">by generation</option>
        <option value="evaluations">by evaluations</option>
        <option value="seconds">by time</option>
      </select>
      <ElCheckbox v-model="isLog" size="small">Log scale</ElCheckbox>
      <ElPopover
        trigger="click"
        placement="bottom-end"
        :width="240"
        :teleported="false"
        :popper-options="{ strategy: 'fixed' }"
      >
        <template #reference><IconButton :icon="SlidersHorizontal" label="Lines and smoothing" /></template>
        <div class="stack">
          <ElCheckboxGroup v-model="shown" size="small" aria-label="Lines">
            <ElCheckbox v-for="name in OPTIONAL" :key="name" :value="name">{{ name }}</ElCheckbox>
          </ElCheckboxGroup>
          <label
            >Moving average
            <select v-model="window" class="input">
              <option :value="1">None</option>
              <option v-for="size in windows" :key="size" :value="size">
                {{ counted(size, 'generation') }}
              </option>
            </select></label
          >
        </div>
      </ElPopover>
    </template>
    <template v-if="hiddenByLog || hasInfinity || isCut" #default>
      <template v-if="hiddenByLog">A log scale cannot show values of 0 or less. </template>
      <template v-if="isCut">The worst values may be off the scale. </template>
      <template v-if="hasInfinity">Infinite values leave gaps.</template>
    </template>
  </ChartBox>
</template>
