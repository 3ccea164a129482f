<script setup lang="ts">
import { parseNumber, useTyped } from './useTyped.ts'

/** With `several`, numbers parted by spaces make a list. */
const props = defineProps<{ several?: boolean }>()
const value = defineModel<unknown>()
const text = useTyped(
  value,
  (held) => [held ?? ''].flat().join(' '),
  (typed) =>
    props.several && /\S\s+\S/.test(typed)
      ? typed.trim().split(/,?\s+/).map(parseNumber)
      : parseNumber(typed),
)
</script>

<template>
  <input v-model="text" class="input number" inputmode="decimal" autocomplete="off" />
</template>

<style scoped>
.number {
  max-width: 190px;
}
</style>
