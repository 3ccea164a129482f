<script setup lang="ts">
import type { Component } from 'vue'

defineProps<{ icon: Component; title: string }>()
</script>

<template>
  <div class="empty">
    <component :is="icon" :size="28" :stroke-width="1.5" aria-hidden="true" />
    <p class="title">{{ title }}</p>
    <slot />
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: var(--space-2);
  padding: var(--space-5);
  color: var(--muted);
  text-align: center;
}

.title {
  color: var(--text);
  font-weight: 600;
}
</style>
