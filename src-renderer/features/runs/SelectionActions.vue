<script setup lang="ts">
import { ArchiveRestore, GitCompareArrows, Tag, Trash2 } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed, ref } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { compareLink } from '#renderer/links.ts'
import { formatBytes, type ListedRun } from '#shared/subjects/savedRuns.ts'
import ActionDialog from './ActionDialog.vue'
import { groupsOf } from './groups.ts'
import LabelDialog from './LabelDialog.vue'
import { runsInWords, useRunActions } from './useRunActions.ts'

const props = defineProps<{ runs: ListedRun[]; areDeleted: boolean }>()
/** After `gone`, the runs are no longer in this list. */
const emit = defineEmits<{ changed: []; gone: [] }>()
const client = useClient()
const { remove, restore } = useRunActions()
const dialog = ref<'label' | 'purge'>()
const numbers = computed(() => props.runs.map(({ run }) => run))
const size = computed(() => formatBytes(props.runs.reduce((total, { bytes }) => total + bytes, 0)))

async function purge(): Promise<void> {
  await client.call('runs.purge', { runs: numbers.value })
  emit('gone')
}
</script>

<template>
  <div class="row">
    <span class="muted" role="status">{{ runs.length }} selected, {{ size }}</span>
    <template v-if="areDeleted">
      <ElButton size="small" :icon="ArchiveRestore" @click="restore(numbers).then(() => emit('gone'))"
        >Restore</ElButton
      >
      <ElButton size="small" :icon="Trash2" @click="dialog = 'purge'">Delete for good…</ElButton>
    </template>
    <template v-else>
      <ElButton
        size="small"
        type="primary"
        :icon="GitCompareArrows"
        :disabled="runs.length < 2"
        @click="$router.push(compareLink(groupsOf(runs)))"
        >Compare</ElButton
      >
      <ElButton size="small" :icon="Tag" @click="dialog = 'label'">Tag…</ElButton>
      <ElButton size="small" :icon="Trash2" @click="remove(numbers, () => emit('gone'))">Delete</ElButton>
    </template>
    <LabelDialog
      v-if="dialog === 'label'"
      :runs="runs"
      @changed="emit('changed')"
      @close="dialog = undefined"
    />
    <ActionDialog
      v-else-if="dialog === 'purge'"
      :title="`Delete ${runsInWords(numbers)} for good?`"
      verb="Delete for good"
      :act="purge"
      is-final
      @close="dialog = undefined"
    >
      <p>This frees about {{ size }}, and cannot be undone.</p>
    </ActionDialog>
  </div>
</template>
