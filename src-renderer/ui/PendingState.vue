<script setup lang="ts">
import NoticeBar from './NoticeBar.vue'

/** Stands in for data that has not come, or will not. */
defineProps<{ error?: string }>()
</script>

<template>
  <NoticeBar v-if="error" tone="error">{{ error }}</NoticeBar>
  <p v-else class="loading muted" role="status">Loading…</p>
</template>

<style scoped>
.loading {
  margin: auto;
  padding: var(--space-5);
  /* Most answers come at once, and should not flash. */
  animation: appear 0s 0.3s backwards;
}

@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>
