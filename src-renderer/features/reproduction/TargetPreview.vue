<script setup lang="ts">
import type { Output } from '#shared/contract.ts'
import PictureView from '../pictures/PictureView.vue'

defineProps<{ image: Output<'image.preview'> }>()
</script>

<template>
  <figure class="stack">
    <PictureView :picture="image.picture" label="The image, as the search will see it" />
    <figcaption class="muted small">{{ image.width }} by {{ image.height }} pixels</figcaption>
  </figure>
</template>

<style scoped>
figure {
  gap: var(--space-1);
  height: 220px;
  margin: 0;
}

figcaption {
  text-align: center;
}
</style>
