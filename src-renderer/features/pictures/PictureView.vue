<script setup lang="ts">
import { addressOf, type Picture } from '#shared/pictures.ts'

/** Fills the room that it is given. With no picture yet, it is a blank of the same size. */
defineProps<{ picture?: Picture; label: string }>()
</script>

<template>
  <div class="picture">
    <img
      v-if="picture?.kind === 'image'"
      :src="addressOf(picture)"
      :alt="label"
      :class="{ pixelated: picture.isPixelated }"
      draggable="false"
    />
    <pre v-else-if="picture?.kind === 'text'" role="img" :aria-label="label">{{ picture.text }}</pre>
    <p v-else-if="picture" class="muted small">{{ picture.reason }}</p>
  </div>
</template>

<style scoped>
.picture {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: hidden;
}

img,
pre,
p {
  position: absolute;
  width: 100%;
  height: 100%;
  object-fit: contain;
}

pre,
p {
  padding: var(--space-2);
}

.pixelated {
  image-rendering: pixelated;
}
</style>
