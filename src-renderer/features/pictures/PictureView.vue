<script setup lang="ts">
import { computed } from 'vue'
import { useTones } from '#renderer/ui/syntax.ts'
import { SyntaxText } from '#renderer/ui/SyntaxText.ts'
import { addressOf, languageOf, type Picture } from '#shared/subjects/pictures.ts'

/** It does not scroll, so more would never be seen. */
const MOST_CHARACTERS = 3000

/** Fills the room that it is given. With no picture yet, it is a blank of the same size. */
const props = defineProps<{ picture?: Picture; label: string }>()
const address = computed(() => (props.picture?.kind === 'image' ? addressOf(props.picture) : undefined))
const text = computed(() =>
  props.picture?.kind === 'text' ? props.picture.text.slice(0, MOST_CHARACTERS) : '',
)
const tones = useTones(
  () => text.value,
  () => (text.value ? languageOf(props.picture) : undefined),
)
</script>

<template>
  <div class="picture">
    <img
      v-if="picture?.kind === 'image'"
      :src="address"
      :alt="picture.description ? `${label}: ${picture.description}` : label"
      :class="{ pixelated: picture.isPixelated, paper: picture.size && !picture.suitsAnyGround }"
      :style="picture.size && { '--ratio': picture.size.width / picture.size.height }"
      draggable="false"
    />
    <pre
      v-else-if="picture?.kind === 'text'"
      role="img"
      :aria-label="label"
    ><SyntaxText :text="text" :tones="tones" /></pre>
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
  inset: 0;
  width: 100%;
  height: 100%;
  object-fit: contain;
}

pre,
p {
  padding: var(--space-2);
  overflow-wrap: anywhere;
}

pre {
  white-space: pre-wrap;
}

p {
  display: grid;
  place-content: center;
  text-align: center;
}

.pixelated {
  image-rendering: pixelated;
}

.picture:has(.paper) {
  container-type: size;
}

/* No larger than the drawing, so that the white does not spread beside it. */
.paper {
  width: min(100cqw, 100cqh * var(--ratio));
  height: min(100cqh, 100cqw / var(--ratio));
  margin: auto;
  background: var(--paper);
}
</style>
