<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus'
import { SINGULAR, type Entry } from '#shared/editing/names.ts'
import { useEntries } from './useEntries.ts'
import UseList from './UseList.vue'

defineProps<{ entry: Entry }>()
const entries = useEntries()
</script>

<template>
  <ElDialog
    model-value
    :title="`Delete the ${SINGULAR[entry.group]} “${entry.name}”?`"
    width="480px"
    append-to-body
    @close="entries.doomed = undefined"
  >
    <div class="stack">
      <p>It is used by:</p>
      <UseList :entry="entry" @go="entries.doomed = undefined" />
      <p class="muted">
        Sections will lose it as an item. Any other use will show as a problem. Undo brings it all back.
      </p>
    </div>
    <template #footer>
      <ElButton @click="entries.doomed = undefined">Cancel</ElButton>
      <ElButton type="primary" @click="entries.remove(entry, true)">Delete</ElButton>
    </template>
  </ElDialog>
</template>
