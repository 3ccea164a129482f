<script setup lang="ts">
import type { ChartConfiguration } from 'chart.js'
import { computed, useTemplateRef, watch } from 'vue'
import { useRouter } from 'vue-router'
import { individualLink } from '#renderer/links.ts'
import type { Table } from '#renderer/ui/chartExport.ts'
import { axis, clicks, legend, line, rule } from '#renderer/ui/charts.ts'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { seriesToken, token } from '#renderer/ui/theme.ts'
import { PART_NAMES, TOLERANCE, type SizePoint } from '#shared/subjects/fit.ts'
import { counted, formatNumber } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import ChartBox from '../charts/ChartBox.vue'
import { errorAxis } from '../dashboard/errorAxis.ts'
import { useSeries } from '../dashboard/useSeries.ts'
import TypesetFormula from '../formula/TypesetFormula.vue'

const props = defineProps<{ details: RunDetails }>()
const router = useRouter()
const { data: front, error } = useSeries(
  'run.sizes',
  () => props.details,
  () => ({}),
)
const points = computed(() => front.value?.points ?? [])
const errorsOf = ({ error: training, validation }: SizePoint): number[] =>
  validation === undefined ? [training] : [training, validation]
const parts = computed(() => PART_NAMES.slice(0, points.value.slice(0, 1).flatMap(errorsOf).length))
const simplest = computed(() => points.value.find(({ id }) => id === front.value?.simplest))
const list = useTemplateRef('list')
// Only when the list is first whole: later, the user may be reading it.
watch(
  () => front.value?.progress === 1,
  async () => {
    // The rows have their heights only once they are typeset.
    await import('../formula/typeset.ts').catch(() => {})
    await new Promise(requestAnimationFrame)
    await document.fonts.ready
    list.value?.querySelector('.simplest')?.scrollIntoView({ block: 'nearest' })
  },
  { flush: 'post' },
)
const table = (): Table => [
  ['Individual', 'Size', ...parts.value, 'Formula'],
  ...points.value.map((point) => [
    point.id,
    point.size,
    ...errorsOf(point),
    point.formula?.lines.map(({ text }) => text).join('; ') ?? '',
  ]),
]

function configure(): ChartConfiguration<'line'> {
  const all = points.value
  const { scale, place } = errorAxis(front.value?.errorName ?? '', all.flatMap(errorsOf))
  const datasets = parts.value.map((label, part) => ({
    label,
    data: all.map((point) => ({ x: point.size, y: place(errorsOf(point)[part]) })),
    ...line(token(seriesToken(part))),
    showLine: part === 0,
    clip: false as const,
    stepped: 'before' as const,
    pointStyle: ['circle', 'triangle'][part],
    pointRadius: 3.5 + part,
  }))
  return {
    type: 'line',
    data: { datasets },
    options: {
      interaction: { mode: 'index', intersect: false },
      ...clicks(({ index }) => router.push(individualLink(props.details.run, all[index].id))),
      scales: { x: { ...axis('Size', 'count'), min: 0, max: (all.at(-1)?.size ?? 0) + 1 }, y: scale },
      plugins: {
        legend: legend(datasets),
        annotation: {
          annotations: simplest.value
            ? [rule('x', simplest.value.size, 'Simplest good', token('accent'), '50%')]
            : [],
        },
        tooltip: {
          callbacks: {
            title: ([{ dataIndex }]) => `Individual ${all[dataIndex].id}, size ${all[dataIndex].size}`,
            label: ({ datasetIndex, dataIndex }) =>
              `${PART_NAMES[datasetIndex]}: ${formatNumber(errorsOf(all[dataIndex])[datasetIndex])}`,
          },
        },
      },
    },
  }
}
</script>

<template>
  <div class="sizes">
    <ChartBox
      title="Error against size"
      :subject="`run-${details.run}`"
      :description="`The least error at each of ${counted(points.length, 'size')}`"
      v-bind="{ configure, table, error }"
      :is-loading="!front"
      :progress="front?.progress"
      :empty="points.length === 0 && 'None has a finite error and is within the rules'"
    >
      The least training error that the run found at each size, where no smaller design did as well.
      <template v-if="points.some(({ validation }) => validation === Infinity)"
        >An infinite validation error is not drawn.
      </template>
      <template v-if="details.prunedBefore > 0">Those that were pruned are missing.</template>
    </ChartBox>
    <PanelBox title="The best of each size">
      <template v-if="front" #tools
        ><span class="muted small">{{ front.errorName }}</span></template
      >
      <PendingState v-if="!front" :error="error" />
      <p v-else-if="points.length === 0" class="muted">There is none yet.</p>
      <ul v-else ref="list">
        <li v-for="point in points" :key="point.id" :class="{ simplest: point === simplest }">
          <div class="row small">
            <strong>Size {{ point.size }}</strong>
            <RouterLink :to="individualLink(details.run, point.id)">Individual {{ point.id }}</RouterLink>
            <span v-for="(value, part) in errorsOf(point)" :key="part" class="muted"
              >{{ PART_NAMES[part] }} {{ formatNumber(value) }}</span
            >
          </div>
          <div
            v-if="point.formula"
            class="formula"
            @click="router.push(individualLink(details.run, point.id))"
          >
            <TypesetFormula :formula="point.formula" compact />
          </div>
          <p v-if="point === simplest" class="small verdict">
            The simplest
            {{
              point.isExact
                ? 'that fits the training rows but for rounding'
                : `within ${100 * TOLERANCE}% of the least training error`
            }}{{ front.progress < 1 ? ', so far' : '' }}
          </p>
        </li>
      </ul>
    </PanelBox>
  </div>
</template>

<style scoped>
.sizes {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 2fr) minmax(0, 3fr);
  gap: var(--space-4);
  min-height: 320px;
}

li {
  padding: var(--space-2) var(--space-3);
  border-bottom: 1px solid var(--border);
}

li .row {
  flex-wrap: wrap;
  gap: 0 var(--space-4);
}

.formula {
  cursor: pointer;
}

.simplest {
  border-radius: var(--radius-small);
  background: var(--accent-soft);
}

.verdict {
  color: var(--accent);
  font-weight: 600;
}
</style>
