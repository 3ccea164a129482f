<script setup lang="ts">
import { computed } from 'vue'
import { listOf } from '#shared/editing/document.ts'
import { formatValues, parseValues } from '#shared/editing/lists.ts'
import { counted } from '#shared/numbers.ts'
import { useTyped } from './useTyped.ts'

defineOptions({ inheritAttrs: false })
const value = defineModel<unknown>()
const text = useTyped(
  value,
  (held) => formatValues(listOf(held)),
  (typed) => (typed.trim() === '' ? undefined : parseValues(typed)),
)
const values = computed(() => listOf(value.value))
</script>

<template>
  <textarea
    v-model="text"
    v-bind="$attrs"
    class="input"
    :rows="Math.min(8, Math.max(3, values.length + 1))"
  />
  <p class="muted small">
    {{ counted(values.length, values.some((item) => typeof item !== 'number') ? 'text' : 'number') }}. One to
    a line, or paste cells from a spreadsheet.
  </p>
</template>
