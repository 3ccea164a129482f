<script setup lang="ts">
import { listOf } from '#shared/editing/document.ts'
import { formatCommand, parseCommand } from '#shared/editing/lists.ts'
import { useTyped } from './useTyped.ts'

/** A line for the shell is kept whole, with its quotes. */
const props = defineProps<{ isShell: boolean }>()
const value = defineModel<unknown>()
const text = props.isShell
  ? useTyped(
      value,
      (held) => listOf(held).join(' '),
      (line) => [line],
    )
  : useTyped(value, (held) => formatCommand(listOf(held)), parseCommand)
</script>

<template>
  <textarea
    v-model="text"
    class="input"
    rows="2"
    :placeholder="isShell ? './fitness.sh' : 'python3 score.py {file}'"
    spellcheck="false"
  />
</template>
