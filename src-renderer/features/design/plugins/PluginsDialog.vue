<script setup lang="ts">
import { Plus, Puzzle, Trash2 } from '@lucide/vue'
import { ElButton, ElDialog } from 'element-plus'
import { computed } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import EmptyState from '#renderer/ui/EmptyState.vue'
import { attempt } from '#renderer/ui/feedback.ts'
import IconButton from '#renderer/ui/IconButton.vue'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import type { PluginAddition } from '#shared/subjects/drafts.ts'
import { listOf, textOf, withValue } from '#shared/editing/document.ts'
import { useFiles } from '../../files/useFiles.ts'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'
import PluginNotice from './PluginNotice.vue'

const ENDINGS = ['.ts', '.mts', '.js', '.mjs', '.cjs']

defineEmits<{ close: [] }>()
const [client, files, editor, feedback] = [useClient(), useFiles(), useEditor(), useFeedback()]
const names = computed(() => listOf(editor.project.plugins).map((name) => textOf(name)))

const additionsOf = (name: string): PluginAddition[] | undefined =>
  feedback.survey?.plugins.loaded?.additions.filter(({ file }) => file === name)
const setNames = (changed: string[]): void =>
  editor.change(withValue(editor.project, ['plugins'], changed.length > 0 ? changed : undefined))

function add(): Promise<void> {
  return attempt(async () => {
    const chosen = await files.choose({ title: 'Choose a plug-in', endings: ENDINGS })
    if (!chosen || !feedback.draft) return
    const name = await client.call('table.path', { file: chosen, project: feedback.draft.file })
    if (!names.value.includes(name)) setNames([...names.value, name])
  })
}
</script>

<template>
  <ElDialog model-value title="Plug-ins" width="640px" @close="$emit('close')">
    <div class="stack">
      <EmptyState v-if="names.length === 0" :icon="Puzzle" title="This project has no plug-ins">
        <p>
          A plug-in is a JavaScript or TypeScript file that adds parameter types, operators, selectors, tasks
          or hooks to one project. The example “Resistor ladder” has one to start from.
        </p>
      </EmptyState>
      <PluginNotice />
      <section v-for="(name, index) in names" :key="index" class="stack" :aria-label="name">
        <div class="row head">
          <code>{{ name }}</code>
          <IconButton :icon="Trash2" :label="`Remove ${name}`" @click="setNames(names.toSpliced(index, 1))" />
        </div>
        <NoticeBar
          v-for="{ message } in feedback.problemsIn(['plugins', index])"
          :key="message"
          tone="error"
          >{{ message }}</NoticeBar
        >
        <dl v-if="additionsOf(name)?.length" class="facts">
          <template v-for="(addition, place) in additionsOf(name)" :key="place">
            <dt>{{ addition.what }}</dt>
            <dd>
              <code>{{ addition.name }}</code>
            </dd>
          </template>
        </dl>
        <p v-else-if="additionsOf(name) && feedback.isCurrent" class="muted">It adds nothing.</p>
      </section>
    </div>
    <template #footer>
      <ElButton :icon="Plus" @click="add">Add a plug-in…</ElButton>
      <ElButton type="primary" @click="$emit('close')">Done</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
section {
  gap: var(--space-2);
  padding: var(--space-2) var(--space-3);
  border: 1px solid var(--border);
  border-radius: var(--radius-small);
}

.head {
  flex-wrap: nowrap;
  justify-content: space-between;
  font-weight: 600;
  overflow-wrap: anywhere;
}

dt::first-letter {
  text-transform: uppercase;
}
</style>
