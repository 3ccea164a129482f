<script setup lang="ts">
import type { Component } from 'vue'

defineProps<{ icon: Component; label: string }>()
</script>

<template>
  <button type="button" class="plain" :aria-label="label" :title="label">
    <component :is="icon" :size="15" aria-hidden="true" />
  </button>
</template>

<style scoped>
button {
  display: inline-grid;
  flex: none;
  place-items: center;
  width: 26px;
  height: 26px;
  border-radius: var(--radius-small);
  color: var(--muted);
}

button:hover:enabled {
  background: var(--sunken);
  color: var(--text);
}

button:disabled {
  opacity: 0.35;
  cursor: default;
}
</style>
