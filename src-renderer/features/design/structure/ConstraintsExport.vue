<script setup lang="ts">
import { FileOutput } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { ref, watch } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import { messageOf } from '#shared/problems.ts'
import { useExport } from '../../files/useExport.ts'
import FormField from '../forms/FormField.vue'
import { useFeedback } from '../useFeedback.ts'

const client = useClient()
const feedback = useFeedback()
const save = useExport()
const report = ref<{ tone: 'error' | 'info'; lines: string[] }>()
watch(
  () => feedback.draft?.source,
  () => (report.value = undefined),
)

/** Asks for a file only once it is known that there is something to write. */
async function exportLibrary(): Promise<void> {
  const { draft } = feedback
  if (!draft) return
  try {
    const { xml, notes } = await client.call('draft.constraints', draft)
    report.value =
      notes.length > 0 ? { tone: 'info', lines: ['In ugp3 it will differ:', ...notes] } : undefined
    await save('constraints', { label: 'ugp3 constraints', ending: '.xml', make: () => xml })
  } catch (error) {
    report.value = { tone: 'error', lines: messageOf(error).split('\n') }
  }
}
</script>

<template>
  <FormField label="MicroGP" help="Writes the library as a constraints file, if ugp3 can express it." group>
    <div>
      <ElButton :icon="FileOutput" @click="exportLibrary">Export for ugp3…</ElButton>
    </div>
  </FormField>
  <NoticeBar v-if="report" :tone="report.tone">
    <p>{{ report.lines[0] }}</p>
    <ul>
      <li v-for="line in report.lines.slice(1)" :key="line">{{ line }}</li>
    </ul>
  </NoticeBar>
</template>

<style scoped>
ul {
  padding-left: var(--space-4);
  list-style: disc;
  overflow-wrap: anywhere;
}
</style>
