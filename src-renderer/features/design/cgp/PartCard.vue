<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import IconButton from '#renderer/ui/IconButton.vue'
import type { Path } from '#shared/problems.ts'
import FieldProblems from '../forms/FieldProblems.vue'

/** One item of a list, with a form of its own. */
defineProps<{ title: string; path: Path }>()
const emit = defineEmits<{ remove: [] }>()
</script>

<template>
  <div class="stack card" role="group" :aria-label="title" :data-path="JSON.stringify(path)">
    <div class="row top">
      <strong class="clipped">{{ title }}</strong>
      <IconButton :icon="Trash2" :label="`Remove ${title}`" @click="emit('remove')" />
    </div>
    <FieldProblems :path="path" />
    <slot />
  </div>
</template>

<style scoped>
.card {
  padding: var(--space-2) var(--space-3) var(--space-3);
  border: 1px solid var(--border);
  border-radius: var(--radius-small);
}

.top {
  justify-content: space-between;
}
</style>
