<script setup lang="ts">
import { Download } from '@lucide/vue'
import { ElButton, ElDropdown, ElDropdownItem, ElDropdownMenu } from 'element-plus'
import { computed } from 'vue'
import { pngOf, type Picture } from '#renderer/ui/pictures.ts'
import { GRAPH_FORMATS, type Graph } from '#shared/views/graphFormats.ts'
import { useExport, type ExportFormat } from './useExport.ts'

/** `name` is the suggested file's, without an ending. */
const props = defineProps<{ name: string; text?: string; graph(): Graph; picture(): Picture }>()
const save = useExport()
const formats = computed((): ExportFormat[] => [
  ...(props.text === undefined ? [] : [{ label: 'Text', ending: '.txt', make: () => props.text ?? '' }]),
  { label: 'PNG', ending: '.png', make: () => pngOf(props.picture()) },
  { label: 'SVG', ending: '.svg', make: () => props.picture().svg },
  { label: 'DOT', ending: '.dot', make: () => GRAPH_FORMATS.dot(props.graph()) },
  { label: 'GraphML', ending: '.graphml', make: () => GRAPH_FORMATS.graphml(props.graph()) },
])
</script>

<template>
  <ElDropdown trigger="click" @command="save(name, $event)">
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
