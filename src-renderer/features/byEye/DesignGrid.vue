<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { useElementSize, useEventListener } from '@vueuse/core'
import { ElButton, ElDialog } from 'element-plus'
import { computed, ref, useTemplateRef, watch } from 'vue'
import { individualLink } from '#renderer/links.ts'
import { MOST_STARS, type Gallery } from '#shared/subjects/byEye.ts'
import DrawingMenu from '../pictures/DrawingMenu.vue'
import IndividualPicture from '../pictures/IndividualPicture.vue'
import DesignCard from './DesignCard.vue'
import StarRating from './StarRating.vue'

const [GAP, FOOT, SMALLEST] = [16, 30, 136]
/** Those that have a use of their own for Space, Enter or the arrows. */
const CONTROLS = 'a, button:not([data-design]), input, select, textarea, [role=menu]'

const props = defineProps<{ run: number; gallery: Gallery }>()
const emit = defineEmits<{ rate: [id: number, stars: number]; breed: []; reroll: [] }>()
const room = useTemplateRef('room')
const { width, height } = useElementSize(room)
const [place, isEnlarged] = [ref(0), ref(false)]
const count = computed(() => props.gallery.designs.length)
const current = computed(() => props.gallery.designs[Math.min(place.value, count.value - 1)])

/** The columns that make the pictures largest with all in sight; if they would be too small, the gallery scrolls. */
const layout = computed(() => {
  const across = (columns: number): number => (width.value + GAP) / columns - GAP
  const fits = Array.from({ length: count.value }, (_, index) => {
    const down = (height.value + GAP) / Math.ceil(count.value / (index + 1)) - GAP - FOOT
    return { columns: index + 1, side: Math.min(across(index + 1), down) }
  })
  const best = fits.reduce((first, other) => (other.side > first.side ? other : first))
  const columns = Math.max(1, Math.floor((width.value + GAP) / (SMALLEST + GAP)))
  return best.side >= SMALLEST ? best : { columns, side: Math.max(SMALLEST, across(columns)) }
})

function moveTo(wanted: number): void {
  if (wanted >= 0 && wanted < count.value) place.value = wanted
  if (!isEnlarged.value)
    room.value?.querySelector<HTMLElement>(`[data-design="${current.value.id}"]`)?.focus()
}

function actionOf(key: string): (() => unknown) | undefined {
  const { id, stars } = current.value
  const row = isEnlarged.value ? 1 : layout.value.columns
  if (/^\d$/.test(key) && Number(key) <= MOST_STARS) return () => emit('rate', id, Number(key))
  const actions: Partial<Record<string, () => unknown>> = {
    arrowleft: () => moveTo(place.value - 1),
    arrowright: () => moveTo(place.value + 1),
    arrowup: () => moveTo(place.value - row),
    arrowdown: () => moveTo(place.value + row),
    home: () => moveTo(0),
    end: () => moveTo(count.value - 1),
    ' ': () => emit('rate', id, stars > 0 ? 0 : MOST_STARS),
    e: () => (isEnlarged.value = !isEnlarged.value),
    ...(!isEnlarged.value && { enter: () => emit('breed'), r: () => emit('reroll') }),
  }
  return actions[key.toLowerCase()]
}

useEventListener('keydown', (event) => {
  const { key, ctrlKey, metaKey, altKey, repeat } = event
  const target = event.target as Element
  const isMove = key.startsWith('Arrow')
  const isTaken = isEnlarged.value
    ? target.closest('[role=menu]') || (key === ' ' && target.closest(CONTROLS))
    : target.closest('[role=dialog]') ||
      (target.closest(CONTROLS) && !(key === 'Enter' && target.matches('[type=range]')))
  // A screen reader can move the focus by itself, and the keys are for the design that has it.
  const focused = props.gallery.designs.findIndex(({ id }) => target.matches(`[data-design="${id}"]`))
  if (focused >= 0 && !isEnlarged.value) place.value = focused
  const action = actionOf(key)
  if (!action || isTaken || ctrlKey || metaKey || altKey) return
  event.preventDefault()
  // A key that is held down must not breed a string of generations.
  if (isMove || !repeat) action()
})
// A button's own Space comes with the key's release.
useEventListener(room, 'keyup', (event) => event.key === ' ' && event.preventDefault())
watch(
  () => props.gallery.generation,
  () => (document.activeElement?.closest('[data-trail]') ? (place.value = 0) : moveTo(0)),
  { flush: 'post' },
)
</script>

<template>
  <div ref="room" class="room">
    <ul
      aria-label="Designs"
      :style="{
        gap: `${GAP}px`,
        gridTemplateColumns: `repeat(${layout.columns}, ${Math.floor(layout.side)}px)`,
      }"
    >
      <DesignCard
        v-for="(design, index) in gallery.designs"
        :key="design.id"
        v-bind="{ run, design }"
        :is-current="design.id === current.id"
        @rate="(moveTo(index), emit('rate', design.id, $event))"
        @enlarge="(moveTo(index), (isEnlarged = true))"
      />
    </ul>
    <ElDialog
      v-model="isEnlarged"
      :title="`Design ${current.id}`"
      width="min(76vh, 94vw)"
      align-center
      append-to-body
      destroy-on-close
      @close="isEnlarged = false"
      @closed="moveTo(place)"
    >
      <div class="large"><IndividualPicture :id="current.id" :run="run" /></div>
      <template #footer>
        <div class="row footer">
          <StarRating :id="current.id" :stars="current.stars" @rate="emit('rate', current.id, $event)" />
          <RouterLink :to="individualLink(run, current.id)">Inspect or edit it</RouterLink>
          <DrawingMenu :run="run" :subject="{ of: 'design', id: current.id }" />
          <span>
            <ElButton :icon="ChevronLeft" aria-label="Previous design" @click="moveTo(place - 1)" />
            <ElButton :icon="ChevronRight" aria-label="Next design" @click="moveTo(place + 1)" />
          </span>
        </div>
      </template>
    </ElDialog>
  </div>
</template>

<style scoped>
.room {
  display: flex;
  flex: 1;
  min-height: 0;
  padding: var(--space-3) var(--space-4);
  overflow: hidden auto;
}

ul {
  display: grid;
  margin: auto;
}

.large {
  display: flex;
  overflow: hidden;
  border-radius: var(--radius);
  aspect-ratio: 1;
  background: var(--sunken);
}

.footer {
  justify-content: space-between;
}
</style>
