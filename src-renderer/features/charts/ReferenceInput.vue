<script setup lang="ts">
import { ElMessage } from 'element-plus'
import { computed } from 'vue'
import { formatNumber } from '#shared/numbers.ts'

/** The corner that hypervolumes are measured from. Left empty, it is `fallback`. */
const props = defineProps<{ fallback?: readonly number[] | null; count: number }>()
const reference = defineModel<number[]>()

// Bound lazily, since a plain value would be written over what is being typed whenever the chart moves on.
const text = computed({ get: () => reference.value?.join(', ') ?? '', set: read })

function read(typed: string): void {
  const numbers = typed
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number)
  if (numbers.length === 0) reference.value = undefined
  else if (numbers.length === props.count && numbers.every(Number.isFinite)) reference.value = numbers
  else ElMessage.error(`The reference point needs ${props.count} numbers, one for each objective.`)
}
</script>

<template>
  <label class="row muted small"
    >Reference
    <input
      v-model.lazy="text"
      class="input compact"
      size="16"
      :placeholder="fallback?.map(formatNumber).join(', ')"
  /></label>
</template>
