<script setup lang="ts">
import { ChartLine, Download } from '@lucide/vue'
import type { Chart, ChartConfiguration } from 'chart.js'
import { ElDropdown, ElDropdownItem, ElDropdownMenu } from 'element-plus'
import { useTemplateRef } from 'vue'
import ChartCanvas from '#renderer/ui/ChartCanvas.vue'
import { chartPng, chartTable, type Table } from '#renderer/ui/chartExport.ts'
import type { AnyChart } from '#renderer/ui/charts.ts'
import EmptyState from '#renderer/ui/EmptyState.vue'
import IconButton from '#renderer/ui/IconButton.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { CSV_START, csvLine } from '#shared/csv.ts'
import { useExport, type ExportFormat } from '../files/useExport.ts'

/** A panel with a chart that can be exported. `table` gives its numbers, where they are not just what is drawn. */
const props = defineProps<{
  title: string
  /** What exported files' names begin with. */
  subject: string
  description: string
  configure(): AnyChart
  table?(): Table
  isLoading?: boolean
  error?: string
  /** Why there is nothing to draw. */
  empty?: string | false
  /** How much of the run the chart covers so far, from 0 to 1. */
  progress?: number
}>()
const canvas = useTemplateRef('canvas')
const save = useExport()
const configuration = (): ChartConfiguration => props.configure() as ChartConfiguration

const csv = (): string => CSV_START + (props.table?.() ?? chartTable(configuration())).map(csvLine).join('')
const formats: ExportFormat[] = [
  { label: 'PNG', ending: '.png', make: () => chartPng(configuration) },
  { label: 'CSV', ending: '.csv', make: csv },
]
const exportAs = (format: ExportFormat): Promise<void> =>
  save(
    `${props.subject}-${props.title
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/-$/, '')}`,
    format,
  )
defineExpose({ drawn: (): Chart | undefined => canvas.value?.drawn() })
</script>

<template>
  <PanelBox :title="title" flush>
    <template #tools>
      <span v-if="progress !== undefined && progress < 1" class="muted small" role="status"
        >{{ Math.floor(100 * progress) }}% read</span
      >
      <slot name="tools" />
      <ElDropdown trigger="click" :persistent="false" :disabled="isLoading || !!empty" @command="exportAs">
        <IconButton :icon="Download" :label="`Export ${title}`" :disabled="isLoading || !!empty" />
        <template #dropdown>
          <ElDropdownMenu>
            <ElDropdownItem v-for="format in formats" :key="format.label" :command="format"
              >{{ format.label }}…</ElDropdownItem
            >
          </ElDropdownMenu>
        </template>
      </ElDropdown>
    </template>
    <div v-if="isLoading || error" class="stack waiting"><PendingState :error="error" /></div>
    <EmptyState v-else-if="empty" :icon="ChartLine" :title="empty" />
    <template v-else>
      <div class="plot"><ChartCanvas ref="canvas" :configure="configure" :description="description" /></div>
      <p v-if="$slots.default" class="muted small caption"><slot /></p>
    </template>
  </PanelBox>
</template>

<style scoped>
.plot {
  position: relative;
  flex: 1;
  min-height: 0;
}

.waiting {
  flex: 1;
  padding: var(--space-3);
}

.caption {
  padding: 0 var(--space-4) var(--space-2);
}
</style>
