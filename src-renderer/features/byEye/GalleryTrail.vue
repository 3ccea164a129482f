<script setup lang="ts">
import { computed, useTemplateRef, watchPostEffect } from 'vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { Gallery } from '#shared/subjects/byEye.ts'
import IndividualPicture from '../pictures/IndividualPicture.vue'

const props = defineProps<{ run: number; gallery: Gallery }>()
defineEmits<{ show: [generation: number] }>()
const list = useTemplateRef('list')
const shown = computed(() => props.gallery.generation)
watchPostEffect(() =>
  list.value?.querySelector(`[data-trail="${shown.value}"]`)?.scrollIntoView({ block: 'nearest' }),
)
</script>

<template>
  <PanelBox title="Step back" flush>
    <ul ref="list">
      <li v-for="{ generation, cover, from } in gallery.trail" :key="generation">
        <button
          type="button"
          class="plain small"
          :data-trail="generation"
          :aria-label="`Generation ${generation}${from === null ? '' : `, from ${from}`}`"
          :aria-current="generation === shown"
          @click="$emit('show', generation)"
        >
          <span class="cover"><IndividualPicture :id="cover" :run="run" /></span>
          {{ generation }}
          <span v-if="from !== null && from !== generation - 1" class="muted">from {{ from }}</span>
        </button>
      </li>
    </ul>
  </PanelBox>
</template>

<style scoped>
ul {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: var(--space-2) var(--space-3);
  padding: var(--space-3) var(--space-4);
  overflow: auto;
}

button {
  width: 100%;
  text-align: center;
}

button:focus-visible {
  outline-offset: 3px;
}

.cover {
  display: flex;
  margin-bottom: 3px;
  overflow: hidden;
  border-radius: var(--radius-small);
  aspect-ratio: 1;
  background: var(--sunken);
  text-align: left;
  box-shadow: 0 0 0 1px var(--border);
}

[aria-current='true'] {
  color: var(--accent);
  font-weight: 600;
}

[aria-current='true'] .cover {
  box-shadow: 0 0 0 2px var(--accent);
}
</style>
