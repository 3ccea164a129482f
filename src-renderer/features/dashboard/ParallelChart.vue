<script setup lang="ts">
import type { ChartConfiguration } from 'chart.js'
import type { AnnotationOptions } from 'chartjs-plugin-annotation'
import { ElButton } from 'element-plus'
import { computed, shallowRef, useTemplateRef } from 'vue'
import type { Table } from '#renderer/ui/chartExport.ts'
import { legend, line, plottable, tickLabel } from '#renderer/ui/charts.ts'
import { token } from '#renderer/ui/theme.ts'
import { shareIn, valueIn, type Member, type TraitInfo } from '#shared/subjects/dashboard.ts'
import { quoteName } from '#shared/formula/tokens.ts'
import { counted, formatCount } from '#shared/numbers.ts'
import type { Page, RunDetails } from '#shared/subjects/runs.ts'
import ChartBox from '../charts/ChartBox.vue'
import { brushIn, rounded, withBrush, type Brush } from './brushes.ts'

/** Room above and below the axes, for their ends' values. */
const MARGIN = 0.12

const props = defineProps<{
  details: RunDetails
  traits: TraitInfo[]
  members?: Page<Member>
  passing?: Set<number>
  error?: string
}>()
const filter = defineModel<string>('filter', { required: true })
const box = useTemplateRef('box')
/** While the pointer is down: the axis, and the two ends as shares of it. */
const dragged = shallowRef<{ axis: number; from: number; to: number }>()

const rows = computed(() => props.members?.rows ?? [])
const axes = computed(() =>
  [
    ...props.traits.map((trait, place) => ({ ...trait, read: ({ values }: Member) => values[place] })),
    ...props.details.objectives.map(({ name }, place) => ({
      ...{ name, formula: quoteName(name), isLog: false, labels: undefined },
      read: ({ fitness }: Member) => plottable(fitness[place]),
    })),
  ].map((axis) => {
    const values = rows.value.map(axis.read).filter(Number.isFinite)
    return { ...axis, span: values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 0] }
  }),
)
const passes = ({ id }: Member): boolean => props.passing?.has(id) ?? true

const table = (): Table => [
  ['Individual', 'Passes the filter', ...axes.value.map(({ name }) => name)],
  ...rows.value.map((row) => [
    row.id,
    passes(row),
    ...axes.value.map(({ read, labels }) => labels?.[read(row)] ?? read(row)),
  ]),
]

function decorations(): AnnotationOptions[] {
  const [muted, accent] = [token('muted'), token('accent')]
  return axes.value.flatMap(({ formula, span, isLog, labels }, x): AnnotationOptions[] => {
    const { axis, from = 0, to = 0 } = dragged.value ?? {}
    const brush =
      axis === x
        ? [from, to]
        : brushIn(filter.value, formula)?.map((end) =>
            Math.max(-0.02, Math.min(1.02, shareIn(span, end, isLog))),
          )
    const short = span.map((end) => String(Number.isInteger(end) ? end : Number(end.toPrecision(3))))
    const ticks = span.map((value) => ({ value }))
    const words =
      short[0] === short[1] && span[0] < span[1] ? span.map((end) => tickLabel(end, ticks)) : short
    const ends = span.map((end, top): AnnotationOptions => ({
      ...{ type: 'label', xValue: x, yValue: top, yAdjust: top ? -11 : 11, color: muted, font: { size: 10 } },
      content: labels?.[end].slice(0, 10) ?? words[top],
    }))
    const across = { xMin: x, xMax: x }
    return [
      { type: 'line', ...across, yMin: 0, yMax: 1, borderColor: muted, borderWidth: 1 },
      ...ends,
      ...(brush
        ? [
            {
              type: 'line' as const,
              ...across,
              yMin: brush[0],
              yMax: brush[1],
              borderColor: `${accent}80`,
              borderWidth: 14,
            },
          ]
        : []),
    ]
  })
}

function configure(): ChartConfiguration<'line'> {
  // One dataset for many members, each line ending in a gap, draws far faster than one each.
  const linesOf = (members: Member[]) =>
    members.flatMap((member) => [
      ...axes.value.map(({ read, span, isLog }, x) => ({
        x,
        y: Number.isNaN(read(member)) ? NaN : shareIn(span, read(member), isLog),
      })),
      { x: 0, y: NaN },
    ])
  const chosen = rows.value.filter(passes)
  const leading = Math.ceil(chosen.length / 10)
  const datasets = [
    { label: 'Best tenth', ...line(`${token('series-2')}cc`, 1.25), data: linesOf(chosen.slice(0, leading)) },
    {
      label: 'The rest',
      ...line(`${token('series-1')}${chosen.length > 200 ? '33' : '66'}`, 1),
      data: linesOf(chosen.slice(leading)),
    },
    {
      label: 'Filtered out',
      ...line(token('border'), 1),
      data: linesOf(rows.value.filter((row) => !passes(row))),
    },
  ]
  return {
    type: 'line',
    data: { datasets },
    options: {
      events: [],
      scales: {
        x: {
          ...{
            type: 'linear',
            min: -0.5,
            max: axes.value.length - 0.5,
            grid: { display: false },
            border: { display: false },
          },
          afterBuildTicks: (scale) => (scale.ticks = axes.value.map((_, value) => ({ value }))),
          ticks: {
            color: token('text'),
            autoSkip: false,
            callback: (place) => axes.value[Number(place)]?.name,
          },
        },
        y: { display: false, min: -MARGIN, max: 1 + MARGIN },
      },
      plugins: {
        legend: legend(datasets.filter(({ data }) => data.length > 0)),
        annotation: { annotations: decorations() },
      },
    },
  }
}

function spotOf({ clientX, clientY }: PointerEvent): { axis: number; share: number } | undefined {
  const chart = box.value?.drawn()
  if (!chart) return undefined
  const { left, top } = chart.canvas.getBoundingClientRect()
  const [x = 0, y = 0] = [
    chart.scales.x.getValueForPixel(clientX - left),
    chart.scales.y.getValueForPixel(clientY - top),
  ]
  return {
    axis: Math.max(0, Math.min(axes.value.length - 1, Math.round(x))),
    share: Math.max(0, Math.min(1, y)),
  }
}

function press(event: PointerEvent): void {
  const spot = event.target instanceof HTMLCanvasElement && event.button === 0 && spotOf(event)
  if (!spot) return
  ;(event.target as Element).setPointerCapture(event.pointerId)
  dragged.value = { axis: spot.axis, from: spot.share, to: spot.share }
}

function drag(event: PointerEvent): void {
  if (dragged.value) dragged.value = { ...dragged.value, to: spotOf(event)?.share ?? 0 }
}

/** A click without a drag takes the axis's brush away. */
function release(): void {
  if (!dragged.value) return
  const { axis, from, to } = dragged.value
  const { formula, span, isLog } = axes.value[axis]
  const ends = [Math.min(from, to), Math.max(from, to)].map((share) => valueIn(span, share, isLog)) as Brush
  filter.value = withBrush(
    filter.value,
    formula,
    Math.abs(from - to) < 0.02 ? undefined : rounded(ends, isLog ? ends[0] : span[1] - span[0]),
  )
  dragged.value = undefined
}
</script>

<template>
  <ChartBox
    ref="box"
    title="Parallel coordinates"
    :subject="`run-${details.run}`"
    :description="`A line for each of ${counted(rows.length, 'member')}, of which ${rows.filter(passes).length} pass the filter`"
    v-bind="{ configure, table, error }"
    :is-loading="!members"
    @pointerdown="press"
    @pointermove="drag"
    @pointerup="release"
    @pointercancel="dragged = undefined"
  >
    <template #tools>
      <span class="muted small"
        >Drag along an axis to filter the table below.<template v-if="members && members.total > rows.length">
          The charts show {{ formatCount(rows.length) }} of
          {{ formatCount(members.total) }} members.</template
        ></span
      >
      <ElButton v-if="filter" size="small" @click="filter = ''">Clear</ElButton>
    </template>
  </ChartBox>
</template>

<style scoped>
:deep(canvas) {
  cursor: ns-resize;
  touch-action: none;
}
</style>
