<script setup lang="ts">
import { refAutoReset, useElementSize } from '@vueuse/core'
import { computed, nextTick, ref, useTemplateRef, watch, watchEffect } from 'vue'
import { remembered } from '#renderer/remembered.ts'
import type { Relative } from '#shared/subjects/lineage.ts'
import type { Page, RunDetails } from '#shared/subjects/runs.ts'
import { usePictures } from '../pictures/usePictures.ts'
import { scoreLines } from './caption.ts'
import GalleryTile from './GalleryTile.vue'
import { useTrickle } from './useTrickle.ts'

const [CAPTION, CAPTION_LINE] = [26, 18]
/** So that one page fills the largest screen. */
const MOST_COLUMNS = 20
/** Rows that are drawn above and below those in view. */
const SPARE_ROWS = 1
/** Rows beyond those whose pictures are fetched ahead. */
const FETCHED_ROWS = 4

/** Only the tiles in view exist. `page` begins at tile `offset`; `place` names what Back returns to. */
const props = defineProps<{
  details: RunDetails
  page: Page<Relative>
  offset: number
  side: number
  place: string
}>()
const first = defineModel<number>('first', { required: true })
const scroller = useTemplateRef('scroller')
const { width, height } = useElementSize(scroller)
const columns = computed(() => Math.min(MOST_COLUMNS, Math.max(1, Math.round(width.value / props.side))))
const across = computed(() => Math.floor(width.value / columns.value))
const down = computed(() => across.value + CAPTION + CAPTION_LINE * scoreLines(props.details.objectives))
const rowsInView = computed(() => Math.ceil(height.value / down.value))
const topRow = ref(0)
const wanted = remembered(props.place, 0)
const current = computed(() => Math.min(wanted.value, props.page.total - 1))

watchEffect(() => (first.value = Math.max(0, topRow.value - SPARE_ROWS) * columns.value))
const tiles = computed(() => {
  const start = Math.max(0, topRow.value - SPARE_ROWS) * columns.value
  const end = width.value > 0 ? (topRow.value + rowsInView.value + 1 + SPARE_ROWS) * columns.value : 0
  return props.page.rows
    .map((relative, index) => ({ relative, place: props.offset + index }))
    .filter(({ place }) => place >= start && place < end)
})
const isScrolling = refAutoReset(false, 120)
const pictured = useTrickle(
  () => tiles.value.map(({ place }) => place),
  () => isScrolling.value,
)
usePictures(
  () => props.details.run,
  () => {
    const start = Math.max(0, first.value - props.offset)
    const ahead = props.page.rows.slice(start, start + tiles.value.length + FETCHED_ROWS * columns.value)
    return ahead.map(({ id }) => id)
  },
)
/** The one stop that Tab makes, which must be a tile that exists. */
const stop = computed(() =>
  tiles.value.some(({ place }) => place === current.value) ? current.value : topRow.value * columns.value,
)

function follow(): void {
  topRow.value = Math.floor((scroller.value?.scrollTop ?? 0) / down.value)
}
function scroll(): void {
  isScrolling.value = true
  follow()
}
function noteFocus({ target }: FocusEvent): void {
  wanted.value = Number((target as HTMLElement).dataset.place ?? wanted.value)
}
function reveal(): void {
  const top = Math.floor(current.value / columns.value) * down.value
  const now = scroller.value?.scrollTop ?? 0
  scroller.value?.scrollTo({ top: Math.min(top, Math.max(now, top + down.value - height.value)) })
  follow()
}
watch([columns, () => width.value > 0], reveal, { flush: 'post' })
watch(down, follow, { flush: 'post' })

/** A far tile exists only once its page has come. Until then the gallery itself holds the focus. */
let isSeeking = false
function focusCurrent(): void {
  const tile = isSeeking && scroller.value?.querySelector<HTMLElement>(`[data-place="${current.value}"]`)
  if (!tile) return
  isSeeking = false
  tile.focus({ preventScroll: true })
}
watch(tiles, focusCurrent, { flush: 'post' })

function move(event: KeyboardEvent): void {
  const [row, screen] = [columns.value, columns.value * Math.max(1, rowsInView.value - 1)]
  const step = {
    ...{ ArrowLeft: -1, ArrowRight: 1, ArrowUp: -row, ArrowDown: row },
    ...{ PageUp: -screen, PageDown: screen, Home: -Infinity, End: Infinity },
  }[event.key]
  if (step === undefined || event.altKey) return
  event.preventDefault()
  if (event.key === 'ArrowUp' && current.value < row) return
  wanted.value = Math.max(0, Math.min(props.page.total - 1, current.value + step))
  isSeeking = true
  scroller.value?.focus({ preventScroll: true })
  reveal()
  void nextTick(focusCurrent)
}
</script>

<template>
  <div
    ref="scroller"
    class="scroller"
    tabindex="-1"
    role="group"
    aria-label="Individuals. The arrow keys move among them."
    @scroll.passive="scroll"
    @focusin="noteFocus"
    @keydown="move"
  >
    <div class="tiles" :style="{ height: `${Math.ceil(page.total / columns) * down}px` }">
      <GalleryTile
        v-for="{ relative, place: at } in tiles"
        :key="at"
        :run="details.run"
        :objectives="details.objectives"
        :relative="relative"
        :is-pictured="pictured.has(at)"
        :data-place="at"
        :tabindex="at === stop ? 0 : -1"
        :style="`left: ${(at % columns) * across}px; top: ${Math.floor(at / columns) * down}px; width: ${across}px; height: ${down}px`"
      />
    </div>
  </div>
</template>

<style scoped>
.scroller {
  flex: 1 1 0;
  padding: 0 var(--space-2);
  overflow: hidden scroll;
  outline: none;
  background: var(--surface);
  overflow-anchor: none;
  will-change: scroll-position;
}

.tiles {
  position: relative;
}
</style>
