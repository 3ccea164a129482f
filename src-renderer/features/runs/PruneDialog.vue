<script setup lang="ts">
import { ElMessage } from 'element-plus'
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { counted } from '#shared/numbers.ts'
import { formatBytes } from '#shared/subjects/savedRuns.ts'
import ActionDialog from './ActionDialog.vue'

const props = defineProps<{ run: number }>()
const emit = defineEmits<{ close: []; changed: [] }>()
const client = useClient()
const { data: preview, error } = useQuery('run.previewPruning', () => ({ run: props.run }))

async function prune(): Promise<void> {
  const { dropped, bytes } = await client.call('run.prune', { run: props.run })
  ElMessage.success(`Dropped ${counted(dropped, 'individual')}, and freed ${formatBytes(bytes)}.`)
  emit('changed')
}
</script>

<template>
  <ActionDialog
    :title="`Prune run ${run}`"
    verb="Prune"
    :act="prune"
    is-final
    :is-disabled="!preview?.dropped"
    @close="emit('close')"
  >
    <p class="muted">
      Pruning keeps the latest population, the best, those with a star or a note, and all their ancestors. The
      fitness chart stays whole, and the run can go on just as it would have.
    </p>
    <PendingState v-if="!preview" :error="error" />
    <NoticeBar v-else-if="preview.dropped === 0" tone="info">There is nothing to prune.</NoticeBar>
    <template v-else>
      <dl class="facts">
        <dt>Drops</dt>
        <dd>{{ counted(preview.dropped, 'individual') }}</dd>
        <dt>Keeps</dt>
        <dd>{{ counted(preview.kept, 'individual') }}</dd>
        <dt>Frees</dt>
        <dd>about {{ formatBytes(preview.bytes) }}</dd>
      </dl>
      <NoticeBar tone="warning"
        >This cannot be undone. Earlier generations lose their charts of operators, genes, diversity and
        fronts, and cannot be forked from.</NoticeBar
      >
    </template>
  </ActionDialog>
</template>

<style scoped>
dd {
  font-weight: 600;
}
</style>
