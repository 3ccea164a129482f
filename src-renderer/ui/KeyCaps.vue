<script setup lang="ts">
import { labelOfKeys } from './keyboard.ts'

/** Keys that are pressed together, such as `CmdOrCtrl+S`. */
defineProps<{ keys: string }>()
</script>

<template>
  <kbd>{{ labelOfKeys(keys) }}</kbd>
</template>

<style scoped>
kbd {
  flex: none;
  min-width: 22px;
  padding: 1px 5px;
  border: 1px solid var(--border);
  border-radius: 4px;
  background: var(--sunken);
  color: var(--muted);
  font: inherit;
  font-size: var(--text-small);
  text-align: center;
  white-space: nowrap;
}
</style>
