<script setup lang="ts">
import { listOf } from '#shared/editing/document.ts'
import { useTyped } from './useTyped.ts'

const value = defineModel<unknown>()
const text = useTyped(
  value,
  (held) => listOf(held).join('\n'),
  (typed) => typed.match(/\S.*\S|\S/g)?.slice(),
)
</script>

<template>
  <textarea v-model="text" class="input" rows="2" placeholder="One to a line" spellcheck="false" />
</template>
