<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef, watchEffect } from 'vue'
import type { DesignMap } from '#shared/subjects/map.ts'
import PictureView from '../pictures/PictureView.vue'
import { usePictures } from '../pictures/usePictures.ts'
import MapTicks from './MapTicks.vue'
import type { Scale } from './scale.ts'
import { Tiles } from './tiles.ts'

const SMALLEST_THUMBNAIL = { picture: 38, text: 96 }
const CANVAS_SIDE = 1400
const STEPS: Record<string, number[]> = {
  ...{ ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] },
  ...{ Home: [-Infinity, 0], End: [Infinity, 0], PageDown: [0, -Infinity], PageUp: [0, Infinity] },
}

const props = defineProps<{
  run: number
  map: DesignMap
  scale: Scale
  hasThumbnails: boolean
  hasPictures?: boolean
}>()
const emit = defineEmits<{ open: [id: number] }>()
/** The cell that the pointer or the keys are on. */
const cell = defineModel<readonly number[]>({ required: true })
const canvas = useTemplateRef('canvas')
const { width, height } = useElementSize(useTemplateRef('plot'))

const tiles = computed(() => {
  const smallest = SMALLEST_THUMBNAIL[props.hasPictures ? 'picture' : 'text']
  const [columns, rows] = [width, height].map(({ value }) => Math.floor(value / smallest))
  return new Tiles(props.map, props.hasThumbnails ? [columns, rows] : undefined)
})
const thumbnails = computed(() => (props.hasThumbnails && width.value > 0 ? tiles.value.shown : []))
const pictures = usePictures(
  () => props.run,
  () => thumbnails.value.map(({ id }) => id),
)

// Thousands of cells are too many to be elements.
watchEffect(() => {
  const context = canvas.value?.getContext('2d')
  if (!context) return
  const { bins } = tiles.value
  const [across, up] = bins.map((count) => Math.ceil(CANVAS_SIDE / count))
  Object.assign(context.canvas, { width: across * bins[0], height: up * bins[1] })
  const gap = Math.min(across, up) > 30 ? 2 : 0
  for (const elite of props.map.elites) {
    const [column, row = 0] = elite.cell
    context.fillStyle = props.scale.colorOf(elite)
    context.fillRect(column * across + gap, (bins[1] - 1 - row) * up + gap, across - 2 * gap, up - 2 * gap)
  }
})

function moveTo(wanted: readonly number[]): void {
  const within = tiles.value.bins.map((count, axis) => Math.max(0, Math.min(count - 1, wanted[axis])))
  cell.value = tiles.value.at(within)?.cell ?? within
}

function point({ clientX, clientY, currentTarget }: MouseEvent): void {
  const box = (currentTarget as HTMLElement).getBoundingClientRect()
  const shares = [(clientX - box.left) / box.width, (box.bottom - clientY) / box.height]
  moveTo(shares.map((share, axis) => Math.floor(share * tiles.value.bins[axis])))
}

function open(): void {
  const elite = tiles.value.at(cell.value)
  if (elite) emit('open', elite.id)
}

function press(event: KeyboardEvent): void {
  const step = STEPS[event.key]
  if (!step) return
  event.preventDefault()
  moveTo(step.map((by, axis) => (cell.value[axis] ?? 0) + by * tiles.value.span[axis]))
}
</script>

<template>
  <div class="frame" :class="{ strip: map.axes.length === 1 }">
    <MapTicks v-if="map.axes[1]" :axis="map.axes[1]" is-upright />
    <div
      ref="plot"
      class="plot"
      :class="{ filled: tiles.at(cell) }"
      role="application"
      tabindex="0"
      :aria-label="`Map of ${map.axes.map(({ name }) => name).join(' and ')}. The arrow keys choose a cell, and Enter opens its design.`"
      @pointermove="point"
      @pointerdown="point"
      @click="open"
      @keydown.exact="press"
      @keydown.enter.exact="open"
    >
      <canvas v-if="!hasThumbnails" ref="canvas" />
      <div
        v-for="(elite, index) in thumbnails"
        :key="tiles.placeOf(elite.cell).join()"
        class="tile"
        :style="tiles.boxOf(elite.cell)"
        aria-hidden="true"
      >
        <PictureView :picture="pictures[index]" :label="`Individual ${elite.id}`" />
        <span :style="{ background: scale.colorOf(elite) }" />
      </div>
      <div class="cursor" :style="tiles.boxOf(cell)" />
    </div>
    <MapTicks :axis="map.axes[0]" class="below" />
    <p v-if="tiles.span[0] * tiles.span[1] > 1" class="muted small below">
      Each thumbnail is the best of {{ tiles.span[0] }} × {{ tiles.span[1] }} cells. The heat map shows them
      all.
    </p>
  </div>
</template>

<style scoped>
.frame {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / auto minmax(0, 1fr);
  min-height: 0;
  padding: var(--space-4) var(--space-5) var(--space-2) var(--space-3);
}

.strip {
  grid-template-rows: minmax(0, 160px);
  align-content: center;
  padding-left: var(--space-5);
}

.plot,
.below {
  grid-column: 2;
}

.plot {
  position: relative;
  background: var(--sunken);
  outline-offset: 2px;
}

.filled {
  cursor: pointer;
}

canvas,
.tile,
.cursor {
  position: absolute;
}

canvas {
  width: 100%;
  height: 100%;
}

.tile {
  display: flex;
  flex-direction: column;
  padding: 1px;
  background: var(--surface);
  contain: strict;
}

.tile :deep(:is(pre, p)) {
  padding: 2px;
  font-size: 10px;
  line-height: 1.2;
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}

.tile span {
  flex: none;
  height: 4px;
}

.cursor {
  box-shadow:
    0 0 0 2px var(--text),
    0 0 0 4px var(--surface),
    inset 0 0 0 2px var(--surface);
  pointer-events: none;
}
</style>
