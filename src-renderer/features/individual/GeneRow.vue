<script setup lang="ts">
import { computed, ref } from 'vue'
import type { ViewGene } from '#shared/views/genomeView.ts'
import { counted, formatDigits, formatNumber } from '#shared/numbers.ts'
import { baselineOf } from './bars.ts'
import type { Mark } from './marks.ts'

/** Beyond this many, values are drawn rather than written. */
const MOST_WRITTEN = 300
/** Up to this many bars have room for their values beneath them. */
const MOST_LABELLED = 6
const CELLS_IN_A_ROW = 50
/** Beyond this many, one value stands for its neighbours: the first that is marked, or else the first. */
const MOST_BARS = 600

const props = defineProps<{ gene: ViewGene; marks?: readonly (Mark | undefined)[] }>()
const emit = defineEmits<{ pick: [slot: number | undefined] }>()
const pointed = ref<number>()
const show = (value: string | number): string => (typeof value === 'number' ? formatNumber(value) : value)
const count = computed(() => props.gene.values.length)
const isBits = computed(
  () =>
    !props.gene.range && count.value > 1 && props.gene.values.every((value) => value === 0 || value === 1),
)
const columns = computed(() =>
  Math.min(count.value, Math.max(CELLS_IN_A_ROW, Math.ceil(Math.sqrt(2 * count.value)))),
)

function colorOf(slot: number, share = 1): string {
  const mark = props.marks?.[slot]
  const color = mark?.color ?? (props.marks ? 'border-strong' : 'series-1')
  return `color-mix(in srgb, var(--${color}) ${100 * share * (mark?.strength ?? 1)}%, transparent)`
}

// One path for each colour, so that a gene of 100,000 values is still a few elements.
const paths = computed(() => {
  const byColor = new Map<string, string>()
  const add = (color: string, shape: string): unknown =>
    byColor.set(color, (byColor.get(color) ?? '') + shape)
  const { values, shares } = props.gene
  const baseline = baselineOf(props.gene)
  const width = isBits.value ? 1 : Math.ceil(count.value / MOST_BARS)
  for (let start = 0; start < count.value; start += width) {
    if (isBits.value) {
      add(
        colorOf(start, values[start] ? 1 : 0.25),
        `M${start % columns.value} ${Math.floor(start / columns.value)}h.85v.85h-.85z`,
      )
      continue
    }
    const slot = start + Math.max(0, props.marks?.slice(start, start + width).findIndex(Boolean) ?? 0)
    const [left, across] = [start + 0.1, width - 0.2]
    // A short bar alone would hide its mark.
    if (props.marks?.[slot]) add(colorOf(slot, 0.2), `M${left} 0h${across}v1h${-across}z`)
    const [foot, height] = [
      1 - Math.min(baseline, shares[slot]),
      Math.max(Math.abs(shares[slot] - baseline), 0.015),
    ]
    add(colorOf(slot), `M${left} ${foot.toFixed(3)}h${across}v${-height.toFixed(3)}h${-across}z`)
  }
  return byColor
})

const caption = computed(() => {
  const { name, values } = props.gene
  if (count.value === 1) return show(values[0])
  if (pointed.value !== undefined) return `${name}[${pointed.value}] = ${show(values[pointed.value])}`
  return isBits.value
    ? `${counted(count.value, 'bit')}, ${values.filter(Boolean).length} set`
    : counted(count.value, 'value')
})

function point({ clientX, clientY, currentTarget }: MouseEvent): void {
  const { left, top, width } = (currentTarget as Element).getBoundingClientRect()
  const cell = width / (isBits.value ? columns.value : count.value)
  const row = isBits.value ? Math.floor((clientY - top) / cell) : 0
  pointed.value = Math.min(
    count.value - 1,
    Math.max(0, row * columns.value + Math.floor((clientX - left) / cell)),
  )
}
</script>

<template>
  <div class="row heading">
    <strong>{{ gene.name }}</strong>
    <code
      :class="{ muted: count > 1 }"
      :style="count === 1 && marks?.[0] && { background: colorOf(0, 0.4) }"
      >{{ caption }}</code
    >
  </div>
  <div v-if="gene.range && count === 1" class="row muted small">
    <span class="end">{{ gene.range[0] }}</span>
    <div class="track">
      <div class="mark" :style="{ left: `${100 * gene.shares[0]}%`, background: colorOf(0) }" />
    </div>
    <span class="end high">{{ gene.range[1] }}</span>
  </div>
  <div v-else-if="gene.range" class="chart muted small">
    <div class="end ends">
      <span>{{ gene.range[1] }}</span><span>{{ gene.range[0] }}</span>
    </div>
    <svg
      class="bars"
      :viewBox="`0 0 ${count} 1`"
      preserveAspectRatio="none"
      role="img"
      :aria-label="`${gene.name}, each value against its range`"
      @mousemove="point"
      @mouseleave="pointed = undefined"
      @click.stop="emit('pick', pointed)"
    >
      <path v-for="[fill, shape] in paths" :key="fill" :d="shape" :style="{ fill }" />
    </svg>
    <div v-if="count <= MOST_LABELLED" class="labels">
      <span v-for="(value, slot) in gene.values" :key="slot" class="clipped">{{
        typeof value === 'number' && !Number.isInteger(value) ? formatDigits(value, 3) : value
      }}</span>
    </div>
  </div>
  <svg
    v-else-if="isBits"
    :viewBox="`0 0 ${columns} ${Math.ceil(count / columns)}`"
    :style="{ maxWidth: `${columns * 22}px` }"
    role="img"
    :aria-label="`${gene.name}: ${caption}`"
    @mousemove="point"
    @mouseleave="pointed = undefined"
    @click.stop="emit('pick', pointed)"
  >
    <path v-for="[fill, shape] in paths" :key="fill" :d="shape" :style="{ fill }" />
  </svg>
  <ul v-else-if="count > 1" class="chips">
    <li
      v-for="(value, index) in gene.values.slice(0, MOST_WRITTEN)"
      :key="index"
      :style="marks?.[index] && { background: colorOf(index, 0.4) }"
      @click.stop="emit('pick', index)"
    >
      <code>{{ show(value) }}</code>
    </li>
    <li v-if="count > MOST_WRITTEN" class="muted">and {{ count - MOST_WRITTEN }} more in the text</li>
  </ul>
</template>

<style scoped>
.heading {
  justify-content: space-between;
  margin-bottom: var(--space-1);
  overflow-wrap: anywhere;
}

.end {
  min-width: 44px;
}

.high {
  text-align: right;
}

.ends {
  display: flex;
  flex-direction: column;
  align-self: stretch;
  justify-content: space-between;
}

.track {
  position: relative;
  flex: 1;
  height: 4px;
  border-radius: 2px;
  background: var(--border);
}

.mark {
  position: absolute;
  width: 12px;
  height: 12px;
  margin: -4px -6px;
  border-radius: 50%;
}

svg {
  display: block;
}

.chart {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  column-gap: var(--space-2);
}

.labels {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  grid-column: 2;
  color: var(--text);
  text-align: center;
}

.bars {
  width: 100%;
  height: 120px;
  background: var(--sunken);
}

.chips {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-1);
}

.chips li {
  padding: 0 6px;
  border-radius: 4px;
  background: var(--sunken);
  white-space: pre;
}
</style>
