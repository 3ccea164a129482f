<script setup lang="ts">
import { Check, Copy, Download } from '@lucide/vue'
import { useClipboard, useLocalStorage } from '@vueuse/core'
import { ElButton, ElDialog } from 'element-plus'
import { computed, ref } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import CodeBlock from '#renderer/ui/CodeBlock.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import TabStrip from '#renderer/ui/TabStrip.vue'
import type { CodeFormat } from '#shared/subjects/codeFormats.ts'
import { useExport } from './useExport.ts'

const props = defineProps<{ run: number; id: number; formats: readonly CodeFormat[] }>()
const emit = defineEmits<{ close: [] }>()
const isOpen = ref(true)
const preferred = useLocalStorage('codeFormat', 'Python')
const format = computed(
  () => props.formats.find(({ label }) => label === preferred.value) ?? props.formats[0],
)
const { data: code, error } = useQuery('individual.code', () => ({
  run: props.run,
  id: props.id,
  format: format.value.name,
}))
const { copy, copied } = useClipboard({ legacy: true })
const exportAs = useExport()

function save(text: string): Promise<void> {
  const { label, endings } = format.value
  // With underscores, so that Python can import it.
  return exportAs(`run_${props.run}_individual_${props.id}`, { label, ending: endings[0], make: () => text })
}
</script>

<template>
  <ElDialog
    v-model="isOpen"
    :title="`Export individual ${id} as code`"
    width="min(880px, 94vw)"
    align-center
    append-to-body
    @closed="emit('close')"
  >
    <div class="stack">
      <TabStrip
        class="formats"
        :model-value="format.label"
        :tabs="formats.map(({ label }) => label)"
        label="Format"
        @update:model-value="preferred = $event"
      />
      <p class="muted">{{ format.summary }}</p>
      <div class="preview">
        <CodeBlock v-if="code !== undefined" :text="code" :label="`The ${format.label} code`" />
        <PendingState v-else :error="error" />
      </div>
    </div>
    <template #footer>
      <ElButton :icon="copied ? Check : Copy" :disabled="!code" @click="copy(code ?? '')">{{
        copied ? 'Copied' : 'Copy'
      }}</ElButton>
      <ElButton type="primary" :icon="Download" :disabled="!code" @click="save(code ?? '')">Save…</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.formats {
  flex-wrap: wrap;
  border-bottom: 1px solid var(--border);
}

.preview {
  display: flex;
  flex-direction: column;
  height: min(440px, 55vh);
  border-radius: var(--radius-small);
  background: var(--sunken);
  color: var(--text);
}
</style>
