<script setup lang="ts">
import { Download } from '@lucide/vue'
import { ElButton, ElDropdown, ElDropdownItem, ElDropdownMenu } from 'element-plus'
import { useClient } from '#renderer/engine/client.ts'
import { pngOf } from '#renderer/ui/pictures.ts'
import type { Drawing, DrawingSubject } from '#shared/subjects/pictures.ts'
import { useExport, type ExportFormat } from '../files/useExport.ts'

const props = defineProps<{ run: number; subject: DrawingSubject }>()
const [client, save] = [useClient(), useExport()]

function exportAs(label: 'PNG' | 'SVG'): Promise<void> {
  // As it is now: a run may move on while the file is chosen.
  const [run, subject] = [props.run, { ...props.subject }]
  const draw = (): Promise<Drawing> => client.call('pictures.drawing', { run, subject })
  const make: ExportFormat['make'] = async () =>
    label === 'PNG' ? pngOf(await draw(), 1) : (await draw()).svg
  const number = subject.of === 'generation' ? subject.generation : subject.id
  return save(`run-${run}-${subject.of}-${number}`, { label, ending: `.${label.toLowerCase()}`, make })
}
</script>

<template>
  <ElDropdown trigger="click" @command="exportAs">
    <ElButton size="small" :icon="Download">{{
      subject.of === 'design' ? 'Save picture' : 'Contact sheet'
    }}</ElButton>
    <template #dropdown>
      <ElDropdownMenu>
        <ElDropdownItem v-for="label in ['PNG', 'SVG']" :key="label" :command="label"
          >{{ label }}…</ElDropdownItem
        >
      </ElDropdownMenu>
    </template>
  </ElDropdown>
</template>
