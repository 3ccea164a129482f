<script setup lang="ts">
import { ChevronLeft, ChevronRight, Eye } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import { designLink } from '#renderer/links.ts'
import EmptyState from '#renderer/ui/EmptyState.vue'
import IconButton from '#renderer/ui/IconButton.vue'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { counted } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import DrawingMenu from '../pictures/DrawingMenu.vue'
import BreedPanel from './BreedPanel.vue'
import DesignGrid from './DesignGrid.vue'
import GalleryTrail from './GalleryTrail.vue'
import { useGallery } from './useGallery.ts'

const props = defineProps<{ details: RunDetails; refresh(): Promise<void> }>()
const { gallery, error, refusal, stray, isBreeding, show, rate, breed } = useGallery(
  () => props.details,
  props.refresh,
)
const isEarlier = computed(
  () => !isBreeding.value && (gallery.value?.generation ?? Infinity) < props.details.generations,
)
const summary = computed(() => {
  const { origin, designs = [] } = gallery.value ?? {}
  const source = origin?.parents.length
    ? `Bred from ${counted(origin.parents.length, 'design')} of generation ${origin.gallery}`
    : origin
      ? 'Drawn at random'
      : 'The first designs'
  return designs.length < Number(props.details.search.population)
    ? `${source}. No more could be found`
    : source
})
</script>

<template>
  <EmptyState
    v-if="details.individuals === 0 && details.status !== 'running'"
    :icon="Eye"
    title="There is no gallery yet"
  >
    <RouterLink :to="designLink(details.file)">Open the project</RouterLink>
  </EmptyState>
  <PendingState v-else-if="!gallery" :error="error" />
  <div v-else class="choosing">
    <PanelBox title="Gallery" flush class="gallery">
      <template #title>
        <div class="row">
          <h2>Generation {{ gallery.generation }}</h2>
          <span class="muted small">{{
            isEarlier ? 'Breeding from here adds a generation at the end. Nothing is lost.' : summary
          }}</span>
        </div>
      </template>
      <template #tools>
        <ElButton v-if="isEarlier" size="small" @click="show(Infinity)">Go to the latest</ElButton>
        <DrawingMenu :run="details.run" :subject="{ of: 'generation', generation: gallery.generation }" />
        <IconButton
          :icon="ChevronLeft"
          label="Earlier gallery"
          data-trail
          :disabled="gallery.generation === 0"
          @click="show(gallery.generation - 1)"
        />
        <IconButton
          :icon="ChevronRight"
          label="Later gallery"
          data-trail
          :disabled="!isEarlier"
          @click="show(gallery.generation + 1)"
        />
      </template>
      <NoticeBar v-if="refusal" tone="error" class="refusal">{{ refusal }}</NoticeBar>
      <DesignGrid
        :run="details.run"
        :gallery="gallery"
        @rate="rate"
        @breed="breed(false)"
        @reroll="breed(true)"
      />
    </PanelBox>
    <BreedPanel
      v-model="stray"
      v-bind="{ gallery, isBreeding }"
      @breed="breed(false)"
      @reroll="breed(true)"
    />
    <GalleryTrail :run="details.run" :gallery="gallery" @show="show" />
  </div>
</template>

<style scoped>
.choosing {
  display: grid;
  flex: 1;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) clamp(260px, 20%, 340px);
  gap: var(--space-4);
  min-height: 500px;
}

.gallery {
  grid-row: 1 / -1;
}

h2 {
  font-size: var(--text-body);
}

.refusal {
  margin: var(--space-3) var(--space-4) 0;
}
</style>
