<script setup lang="ts">
import { CornerLeftUp, File, Folder } from '@lucide/vue'
import { useLocalStorage } from '@vueuse/core'
import { ElButton, ElDialog, ElInput } from 'element-plus'
import { computed, ref, watch } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { hasEnding, type FileQuestion } from '#shared/desktop.ts'

const props = defineProps<{ question: FileQuestion }>()
const emit = defineEmits<{ answer: [file?: string] }>()
const isSaving = props.question.saveAs !== undefined
const [, suggestedFolder, suggestedName] = /^(.*[/\\])?(.*)$/.exec(props.question.saveAs ?? '') ?? []

const folder = useLocalStorage('folder', '')
if (suggestedFolder) folder.value = suggestedFolder
const typed = ref(folder.value)
const name = ref(suggestedName)
const { data: listing, error } = useQuery(
  'folder.list',
  () => ({ path: folder.value || undefined, endings: props.question.endings }),
  { smooth: true },
)
watch(listing, (shown) => {
  // A late answer must not overwrite what is being typed.
  if (shown && typed.value === folder.value) typed.value = folder.value = shown.path
})

const fits = (path: string): boolean => hasEnding(path, props.question.endings)
const fullName = computed(
  () => name.value.trim() + (fits(name.value.trim()) ? '' : props.question.endings[0]),
)
const isTaken = computed(() => listing.value?.entries.some((entry) => entry.name === fullName.value))
const canSave = computed(() => /^[^/\\]+$/.test(name.value.trim()) && listing.value?.path === typed.value)

function go(path: string, isFolder = isSaving || !(fits(path) || /\.json$/i.test(path))): void {
  if (isFolder) typed.value = folder.value = path
  else if (isSaving) name.value = path.replace(/.*[/\\]/, '')
  else emit('answer', props.question.isFolder ? path.replace(/[/\\][^/\\]*$/, '') : path)
}

function save(): void {
  if (canSave.value) emit('answer', `${listing.value?.path}/${fullName.value}`)
}
</script>

<template>
  <ElDialog model-value :title="question.title" width="620px" @close="emit('answer')">
    <div class="stack">
      <form class="row" @submit.prevent="go(typed.trim())">
        <ElInput v-model="typed" :aria-label="isSaving ? 'Folder' : 'Path of a folder or a file'" />
        <ElButton native-type="submit">Go</ElButton>
      </form>
      <ul v-if="listing">
        <li v-if="listing.parent">
          <button class="plain row" @click="go(listing.parent, true)">
            <CornerLeftUp :size="16" /> Up one folder
          </button>
        </li>
        <li v-for="entry in listing.entries" :key="entry.path">
          <button class="plain row" @click="go(entry.path, entry.isFolder)">
            <component :is="entry.isFolder ? Folder : File" :size="16" /> {{ entry.name }}
          </button>
        </li>
        <li v-if="listing.entries.length === 0" class="muted nothing">
          There is no folder here, and no {{ question.endings.join(' or ') }} file.
        </li>
      </ul>
      <PendingState v-else :error="error" />
      <NoticeBar v-if="isSaving && isTaken" tone="warning">{{ fullName }} already exists.</NoticeBar>
      <form v-if="isSaving" class="row" @submit.prevent="save">
        <ElInput v-model="name" aria-label="File name" />
        <ElButton type="primary" native-type="submit" :disabled="!canSave">{{
          isTaken ? 'Replace' : 'Save'
        }}</ElButton>
      </form>
      <ElButton
        v-if="question.isFolder"
        type="primary"
        :disabled="listing?.path !== typed"
        @click="emit('answer', typed)"
        >Use this folder</ElButton
      >
    </div>
  </ElDialog>
</template>

<style scoped>
ul {
  height: 300px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius-small);
}

li button,
.nothing {
  width: 100%;
  padding: 6px var(--space-3);
}

li button:hover {
  background: var(--sunken);
}

li svg {
  flex: none;
  color: var(--muted);
}
</style>
