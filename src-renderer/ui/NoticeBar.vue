<script setup lang="ts">
import { CircleAlert, Info, TriangleAlert } from '@lucide/vue'

defineProps<{ tone: 'info' | 'warning' | 'error' }>()
const icons = { info: Info, warning: TriangleAlert, error: CircleAlert }
</script>

<template>
  <div class="notice" :class="tone" :role="tone === 'error' ? 'alert' : 'status'">
    <component :is="icons[tone]" :size="16" role="img" :aria-label="tone" />
    <div class="words"><slot /></div>
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  flex: none;
  gap: var(--space-2);
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius-small);
  background: var(--info-soft);
  color: var(--info);
}

.warning {
  background: var(--warning-soft);
  color: var(--warning);
}

.error {
  background: var(--danger-soft);
  color: var(--danger);
}

svg {
  flex: none;
  margin-top: 2px;
}

.words {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
