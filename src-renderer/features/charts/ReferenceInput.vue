<script setup lang="ts">
import { ElMessage } from 'element-plus'
import { formatNumber } from '#shared/numbers.ts'

/** The corner that hypervolumes are measured from. Left empty, it is `fallback`. */
const props = defineProps<{ fallback?: readonly number[] | null; count: number }>()
const reference = defineModel<number[]>()

function read({ target }: Event): void {
  const numbers = (target as HTMLInputElement).value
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
      class="input compact"
      size="16"
      :value="reference?.join(', ')"
      :placeholder="fallback?.map(formatNumber).join(', ')"
      @input.stop
      @change="read"
  /></label>
</template>
