<script setup lang="ts">
import { Check, Maximize2 } from '@lucide/vue'
import IconButton from '#renderer/ui/IconButton.vue'
import { MOST_STARS, type Gallery } from '#shared/subjects/byEye.ts'
import { counted } from '#shared/numbers.ts'
import IndividualPicture from '../pictures/IndividualPicture.vue'
import StarRating from './StarRating.vue'

defineProps<{ run: number; design: Gallery['designs'][number]; isCurrent: boolean }>()
defineEmits<{ rate: [stars: number]; enlarge: [] }>()
</script>

<template>
  <li class="card" :class="{ chosen: design.stars > 0 }">
    <button
      type="button"
      class="plain face"
      :data-design="design.id"
      :tabindex="isCurrent ? 0 : -1"
      :aria-label="`Design ${design.id}${design.isKept ? ', kept' : ''}${design.stars ? `, ${counted(design.stars, 'star')}` : ''}`"
      :aria-pressed="design.stars > 0"
      @click="$emit('rate', design.stars > 0 ? 0 : MOST_STARS)"
    >
      <IndividualPicture :id="design.id" :run="run" />
      <span v-if="design.isKept || design.isEdited" class="tag small">{{
        design.isKept ? 'Kept' : 'Edited'
      }}</span>
      <span v-if="design.stars > 0" class="tick"
        ><Check :size="14" :stroke-width="3" aria-hidden="true"
      /></span>
    </button>
    <div class="foot">
      <StarRating :id="design.id" :stars="design.stars" @rate="$emit('rate', $event)" />
      <IconButton
        :icon="Maximize2"
        :label="`Enlarge design ${design.id}`"
        tabindex="-1"
        @click="$emit('enlarge')"
      />
    </div>
  </li>
</template>

<style scoped>
.card {
  overflow: hidden;
  border-radius: var(--radius);
  background: var(--surface);
  box-shadow: 0 0 0 1px var(--border);
}

.card:hover {
  box-shadow:
    0 0 0 1px var(--border-strong),
    var(--shadow);
}

.card.chosen {
  background: var(--accent-soft);
  box-shadow: 0 0 0 3px var(--accent);
}

.card:has(.face:focus-visible) {
  outline: 2px solid var(--text);
  outline-offset: 4px;
}

.face {
  position: relative;
  display: flex;
  align-items: stretch;
  width: 100%;
  outline: none;
  aspect-ratio: 1;
  background: var(--sunken);
}

.tag,
.tick {
  position: absolute;
  top: 6px;
  border-radius: 999px;
}

.tag {
  left: 6px;
  padding: 0 var(--space-2);
  background: var(--surface);
  box-shadow: 0 0 0 1px var(--border-strong);
  font-weight: 550;
}

.tick {
  right: 6px;
  display: grid;
  place-items: center;
  width: 22px;
  height: 22px;
  background: var(--accent);
  box-shadow: 0 0 0 2px var(--surface);
  color: var(--on-accent);
}

.foot {
  display: flex;
  align-items: center;
  justify-content: space-between;
  height: 30px;
  padding: 0 2px 0 var(--space-1);
}
</style>
