<script setup lang="ts">
import { listOf } from '#shared/editing/document.ts'
import { formatCommand, parseCommand } from '#shared/editing/lists.ts'
import { useTyped } from './useTyped.ts'

const value = defineModel<unknown>()
const text = useTyped(value, (held) => formatCommand(listOf(held)), parseCommand)
</script>

<template>
  <textarea v-model="text" class="input" rows="2" placeholder="python3 score.py {file}" spellcheck="false" />
</template>
