<script setup lang="ts">
import { Download } from '@lucide/vue'
import { ElButton, ElDropdown, ElDropdownItem, ElDropdownMenu, ElMessage } from 'element-plus'
import { computed } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import { pngOf, type Picture } from '#renderer/ui/pictures.ts'
import { GRAPH_FORMATS, type Graph } from '#shared/graphFormats.ts'
import { useFiles } from './useFiles.ts'

interface Format {
  label: string
  ending: string
  make(): string | Promise<string>
}

/** `name` is the suggested file's, without an ending. */
const props = defineProps<{ name: string; text?: string; graph(): Graph; picture(): Picture }>()
const client = useClient()
const files = useFiles()
const formats = computed((): Format[] => [
  ...(props.text === undefined ? [] : [{ label: 'Text', ending: '.txt', make: () => props.text ?? '' }]),
  { label: 'PNG', ending: '.png', make: () => pngOf(props.picture()) },
  { label: 'SVG', ending: '.svg', make: () => props.picture().svg },
  { label: 'DOT', ending: '.dot', make: () => GRAPH_FORMATS.dot(props.graph()) },
  { label: 'GraphML', ending: '.graphml', make: () => GRAPH_FORMATS.graphml(props.graph()) },
])

const save = ({ label, ending, make }: Format): Promise<void> =>
  attempt(async () => {
    const file = await files.choose({
      title: `Export as ${label}`,
      endings: [ending],
      saveAs: props.name + ending,
    })
    if (!file) return
    await client.call('file.write', { file, content: await make(), isBase64: ending === '.png' })
    ElMessage.success(`Saved ${file}`)
  })
</script>

<template>
  <ElDropdown trigger="click" @command="save">
    <ElButton size="small" :icon="Download">Export</ElButton>
    <template #dropdown>
      <ElDropdownMenu>
        <ElDropdownItem v-for="format in formats" :key="format.label" :command="format"
          >{{ format.label }}…</ElDropdownItem
        >
      </ElDropdownMenu>
    </template>
  </ElDropdown>
</template>
