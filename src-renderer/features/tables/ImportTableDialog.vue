<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus'
import { computed, ref, shallowRef, watch } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import type { TableChoice } from '#shared/dataset.ts'
import { messageOf } from '#shared/problems.ts'
import { PROJECT_SUFFIX } from '#shared/subjects/projects.ts'
import { useFiles } from '../files/useFiles.ts'
import { useProjects } from '../projects/useProjects.ts'
import ColumnPicker from './ColumnPicker.vue'
import TableOptions from './TableOptions.vue'

const PURPOSES = [
  { name: 'formula', title: 'A formula', summary: 'Predict a column from the others.' },
  { name: 'network', title: 'A neural network', summary: 'Predict it by a network that grows.' },
  { name: 'tour', title: 'A tour', summary: 'Each row is a place. Find the shortest round trip.' },
]

const props = defineProps<{ file: string }>()
const emit = defineEmits<{ close: [] }>()
const client = useClient()
const files = useFiles()
const projects = useProjects()

const choice = shallowRef<TableChoice>({ file: props.file, targets: [] })
const source = computed(() => {
  const { sheet, header, encoding } = choice.value
  return { file: props.file, sheet, header, encoding }
})
const { data: preview, error } = useQuery('table.preview', () => source.value, { smooth: true })
const { data: offer } = useQuery('table.offer', () => source.value, { smooth: true })
const purpose = ref('formula')
const purposes = computed(() =>
  PURPOSES.filter(({ name }) => name !== 'tour' || (offer.value?.tour ?? 'no') !== 'no'),
)
const isTour = computed(() => purpose.value === 'tour')
const learning = computed(() => ({ ...choice.value, network: purpose.value === 'network' }))
watch(offer, (latest) => {
  if (purpose.value !== 'network') purpose.value = latest?.tour === 'likely' ? 'tour' : 'formula'
})

const lack = computed(() => {
  if (isTour.value) return undefined
  if (choice.value.targets.length === 0)
    return `Choose Predict above the column that the ${purpose.value} is to give.`
  return choice.value.inputs?.length === 0 ? 'Choose Input above at least one column.' : undefined
})
const { data: notes, error: refusal } = useQuery(
  'table.check',
  () => (isTour.value || lack.value ? undefined : learning.value),
  {
    smooth: true,
  },
)
const otherNotes = computed(() => {
  const warning = preview.value?.warning
  return notes.value?.filter((note) => !warning || !note.endsWith(warning)).join('\n')
})

/** A file that the user picks may be replaced, since its dialog has asked. */
const picked = ref<string>()
const output = computed(() => picked.value ?? offer.value?.output)
async function chooseOutput(): Promise<void> {
  const question = { title: 'Save the new project', endings: [PROJECT_SUFFIX], saveAs: output.value ?? '' }
  picked.value = (await files.choose(question)) ?? picked.value
}

const failure = ref<string>()
const isCreating = ref(false)
async function create(): Promise<void> {
  if (!output.value) return
  ;[isCreating.value, failure.value] = [true, undefined]
  try {
    const where = { output: output.value, replace: picked.value !== undefined }
    const { file, notes } = await client.call('project.import', {
      ...(isTour.value ? source : learning).value,
      ...where,
    })
    // The others' notes have been on show here.
    await projects.openImported({ file, notes: isTour.value ? notes : [] })
    emit('close')
  } catch (cause) {
    failure.value = messageOf(cause)
  }
  isCreating.value = false
}
</script>

<template>
  <ElDialog
    model-value
    :title="`Import ${file.replace(/.*[/\\]/, '')}`"
    width="min(920px, 94vw)"
    top="6vh"
    :close-on-click-modal="false"
    @close="emit('close')"
  >
    <div class="stack">
      <div class="purposes" role="group" aria-label="What to look for">
        <button
          v-for="{ name, title, summary } in purposes"
          :key="name"
          class="plain option-card"
          :aria-pressed="name === purpose"
          @click="purpose = name"
        >
          <strong>{{ title }}</strong> <span class="muted small">{{ summary }}</span>
        </button>
      </div>
      <TableOptions v-if="preview || error" v-model="choice" :preview="preview" :is-fixed="isTour" />
      <template v-if="preview">
        <ColumnPicker v-model="choice" :preview="preview" :is-fixed="isTour" />
        <NoticeBar v-if="preview.warning" tone="warning">{{ preview.warning }}</NoticeBar>
        <NoticeBar v-if="lack" tone="info">{{ lack }}</NoticeBar>
        <NoticeBar v-else-if="refusal" tone="error">{{ refusal }}</NoticeBar>
        <NoticeBar v-else-if="notes" tone="info">{{ otherNotes }}</NoticeBar>
      </template>
      <PendingState v-else :error="error" />
      <NoticeBar v-if="failure" tone="error">{{ failure }}</NoticeBar>
    </div>
    <template #footer>
      <div class="row">
        <p v-if="output" class="muted small output">
          Save as {{ output }} <button class="plain link" @click="chooseOutput">Change…</button>
        </p>
        <ElButton class="cancel" @click="emit('close')">Cancel</ElButton>
        <ElButton
          type="primary"
          :disabled="!preview || !output || Boolean(lack ?? refusal)"
          :loading="isCreating"
          @click="create"
          >Create project</ElButton
        >
      </div>
    </template>
  </ElDialog>
</template>

<style scoped>
.purposes {
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  gap: var(--space-2);
}

.output {
  text-align: left;
  overflow-wrap: anywhere;
}

.cancel {
  margin-left: auto;
}
</style>
