<script setup lang="ts">
import { RotateCcw } from '@lucide/vue'
import { useId } from 'vue'
import IconButton from '#renderer/ui/IconButton.vue'
import type { Path } from '#shared/problems.ts'
import FieldProblems from './FieldProblems.vue'

/** A `group` holds fields of its own, which show their own problems. */
defineProps<{ label: string; path?: Path; help?: string; canReset?: boolean; group?: boolean }>()
const emit = defineEmits<{ reset: [] }>()
const id = useId()
</script>

<template>
  <div
    class="field"
    :data-path="JSON.stringify(path)"
    :role="group ? 'group' : undefined"
    :aria-label="group ? label : undefined"
  >
    <label :for="id">{{ label }}</label>
    <div class="control">
      <slot :id="id" />
      <p v-if="help" class="muted small">{{ help }}</p>
      <FieldProblems v-if="path" :path="path" :deep="!group" />
    </div>
    <IconButton
      v-if="canReset"
      :icon="RotateCcw"
      :label="`Reset ${label.toLowerCase()}`"
      @click="emit('reset')"
    />
  </div>
</template>

<style scoped>
.field {
  display: grid;
  grid-template-columns: 104px minmax(0, 1fr) 26px;
  align-items: start;
  gap: var(--space-2);
  max-width: 760px;
}

label {
  padding-top: 5px;
  overflow-wrap: anywhere;
}

.control {
  display: flex;
  flex-direction: column;
  justify-content: center;
  gap: var(--space-1);
  min-height: 30px;
}

button {
  margin-top: 2px;
}

/* Fields inside a field have little width to share. */
.field .field {
  grid-template-columns: 92px minmax(0, 1fr) 26px;
  margin-right: -34px;
}
</style>
