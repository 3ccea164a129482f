<script setup lang="ts">
import type { Problem } from '#shared/problems.ts'
import { useFeedback } from './useFeedback.ts'

defineProps<{ problem: Problem }>()
const feedback = useFeedback()
</script>

<template>
  <button
    v-for="fix in problem.fixes"
    :key="fix.label"
    type="button"
    class="plain small"
    :disabled="!feedback.isCurrent"
    @click="feedback.applyFix(fix)"
  >
    {{ fix.label }}
  </button>
</template>

<style scoped>
button {
  flex: none;
  padding: 1px var(--space-2);
  border-radius: 999px;
  background: var(--accent-soft);
  color: var(--accent);
  font-size: var(--text-small);
  font-weight: 550;
}
</style>
