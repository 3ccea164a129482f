<script setup lang="ts">
import { computed } from 'vue'
import { listOf } from '#shared/editing/document.ts'
import { formatValues, parseValues } from '#shared/editing/lists.ts'
import { counted } from '#shared/numbers.ts'
import { useTyped } from './useTyped.ts'

defineOptions({ inheritAttrs: false })
/** With `isArithmetic` the values are never printed, so the spelling of a number does not matter. */
const props = defineProps<{ isArithmetic?: boolean }>()
const value = defineModel<unknown>()
const text = useTyped(
  value,
  (held) => formatValues(listOf(held)),
  (typed) => (typed.trim() === '' ? undefined : parseValues(typed, props.isArithmetic)),
)
const values = computed(() => listOf(value.value))
const isTextBySpelling = computed(
  () =>
    values.value.some((item) => typeof item === 'string') &&
    parseValues(text.value, true).every((item) => typeof item === 'number'),
)
</script>

<template>
  <textarea
    v-model="text"
    v-bind="$attrs"
    class="input"
    :rows="Math.min(8, Math.max(3, values.length + 1))"
  />
  <p class="muted small">
    {{
      counted(
        values.length,
        values.some((item) => typeof item !== 'number') ? 'text' : values.length ? 'number' : 'value',
      )
    }}. One to a line, or paste cells from a spreadsheet.
    <template v-if="isTextBySpelling"
      >To make them numbers, leave out trailing zeros: 1.5, not 1.50.</template
    >
  </p>
</template>
