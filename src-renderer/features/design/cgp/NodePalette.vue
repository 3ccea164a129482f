<script setup lang="ts">
import { computed } from 'vue'
import { BUILT_IN_NODES, CONSTANT_NODE } from '#shared/functions/builtInNodes.ts'
import ToggleList from '../forms/ToggleList.vue'

const props = defineProps<{ customNames?: readonly string[] }>()
const chosen = defineModel<readonly unknown[]>({ required: true })

const hints = {
  ...Object.fromEntries(BUILT_IN_NODES.map(({ name, formula }) => [name, formula])),
  [CONSTANT_NODE]: 'One of the fixed numbers under Constants',
  parameter: 'A number that local search tunes',
}
const groups = computed(() => {
  const names = new Map<string, readonly string[]>()
  for (const { group, name } of BUILT_IN_NODES) names.set(group, [...(names.get(group) ?? []), name])
  return props.customNames?.length ? names.set('Custom', props.customNames) : names
})
</script>

<template>
  <div class="palette">
    <template v-for="[group, names] in groups" :key="group">
      <span class="muted small">{{ group }}</span>
      <ToggleList v-model="chosen" :label="group" :names="names" :hints="hints" />
    </template>
  </div>
</template>

<style scoped>
.palette {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: baseline;
  gap: var(--space-2);
  padding-top: 3px;
}
</style>
