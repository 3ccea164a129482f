<script setup lang="ts">
import { Star } from '@lucide/vue'
import { MOST_STARS } from '#shared/subjects/byEye.ts'
import { counted } from '#shared/numbers.ts'

/** The digit keys do the same, so the stars are no stops for Tab. */
defineProps<{ id: number; stars: number }>()
defineEmits<{ rate: [stars: number] }>()
</script>

<template>
  <span class="stars" role="group" :aria-label="`Stars for design ${id}`">
    <button
      v-for="count in MOST_STARS"
      :key="count"
      type="button"
      class="plain"
      :class="{ given: count <= stars }"
      tabindex="-1"
      :aria-label="counted(count, 'star')"
      :aria-pressed="count === stars"
      :title="`${counted(count, 'star')} (${count})`"
      @mousedown.prevent
      @click="$emit('rate', count === stars ? 0 : count)"
    >
      <Star :size="15" aria-hidden="true" />
    </button>
  </span>
</template>

<style scoped>
.stars {
  display: inline-flex;
}

button {
  display: grid;
  place-items: center;
  width: 20px;
  height: 26px;
  color: var(--border-strong);
}

.given,
button:hover,
button:has(~ :hover) {
  color: var(--series-5);
}

.given svg {
  fill: currentColor;
}
</style>
