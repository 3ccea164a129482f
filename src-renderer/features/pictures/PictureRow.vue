<script setup lang="ts">
import type { Picture } from '#shared/subjects/pictures.ts'
import PictureView from './PictureView.vue'

/** One picture, or several with their labels beneath: before and after. */
defineProps<{ figures: readonly { picture?: Picture; label: string }[] }>()
</script>

<template>
  <div class="room">
    <div class="figures">
      <figure v-for="({ picture, label }, index) in figures" :key="index">
        <PictureView :picture="picture" :label="label" />
        <figcaption v-if="figures.length > 1" class="muted small">{{ label }}</figcaption>
      </figure>
    </div>
  </div>
</template>

<style scoped>
.room {
  flex: 1;
  min-height: 0;
  container-type: size;
}

.figures {
  display: flex;
  gap: var(--space-3);
  height: 100cqh;
  padding: var(--space-3);
}

@container (orientation: portrait) {
  .figures {
    flex-direction: column;
  }
}

figure {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: var(--space-1);
  min-width: 0;
  margin: 0;
  text-align: center;
}

figure > :first-child {
  text-align: start;
}
</style>
