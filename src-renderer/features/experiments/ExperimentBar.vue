<script setup lang="ts">
defineProps<{ share: number; label: string }>()
</script>

<template>
  <div class="track" role="progressbar" :aria-label="label" :aria-valuenow="Math.floor(share * 100)">
    <div :style="{ width: `${share * 100}%` }" />
  </div>
</template>

<style scoped>
.track {
  flex: 1;
  min-width: 60px;
  height: 6px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--border);
}

.track div {
  height: 100%;
  background: var(--accent);
  transition: width 0.25s linear;
}
</style>
