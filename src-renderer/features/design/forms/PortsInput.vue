<script setup lang="ts">
import { useTyped } from './useTyped.ts'

const value = defineModel<unknown>()
const text = useTyped(
  value,
  (held) => [held ?? ''].flat().join(', '),
  (typed) => (/^\s*\d+\s*$/.test(typed) ? Number(typed) : typed.match(/[^,\s]([^,]*[^,\s])?/g)?.slice()),
)
</script>

<template>
  <input
    v-model="text"
    class="input"
    placeholder="How many, or their names with commas between"
    autocomplete="off"
  />
</template>
