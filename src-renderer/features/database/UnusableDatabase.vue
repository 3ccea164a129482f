<script setup lang="ts">
import { DatabaseZap } from '@lucide/vue'
import { useTitle } from '@vueuse/core'
import { ElButton, ElMessage } from 'element-plus'
import { computed } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import { maySetAside, type Trouble } from '#shared/subjects/database.ts'

const props = defineProps<{ trouble: Trouble }>()
const client = useClient()
const title = computed(() =>
  props.trouble.kind === 'newer' ? 'Your runs need a newer Cultivar' : 'The database of runs will not open',
)
useTitle(() => `${title.value} – Cultivar`)

const open = (setAside: boolean): Promise<void> =>
  attempt(async () => {
    const { keptAs } = await client.call('database.open', { setAside })
    client.reload()
    if (keptAs)
      ElMessage.success({ message: `The old file is kept as ${keptAs}`, duration: 0, showClose: true })
  })
</script>

<template>
  <div class="unusable">
    <DatabaseZap :size="32" :stroke-width="1.5" class="muted" aria-hidden="true" />
    <h1>{{ title }}</h1>
    <p role="alert">{{ trouble.message }}</p>
    <div class="row">
      <ElButton type="primary" @click="open(false)">Try again</ElButton>
      <ElButton v-if="maySetAside(trouble)" @click="open(true)">Start a new database</ElButton>
    </div>
    <p class="muted small">
      Your project files are not in the database, and are safe.
      <template v-if="maySetAside(trouble)">The old database is kept, under another name.</template>
    </p>
  </div>
</template>

<style scoped>
.unusable {
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: var(--space-4);
  max-width: 640px;
  margin: auto;
  padding: var(--space-5);
  overflow-wrap: anywhere;
  text-align: center;
}
</style>
