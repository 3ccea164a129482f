import { ElMessage } from 'element-plus'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { useRouter } from 'vue-router'
import { useClient } from '#renderer/engine/client.ts'
import { designLink } from '#renderer/links.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import type { OpenedProject } from '#shared/subjects/drafts.ts'
import { PROJECT_SUFFIX } from '#shared/subjects/projects.ts'
import { useFiles } from '../files/useFiles.ts'
import { useEditor } from './useEditor.ts'

/** Ties the editor's text to its file: opening, saving, keeping unsaved work, and noticing other programs' changes. */
export const useProjectFile = defineStore('projectFile', () => {
  const client = useClient()
  const router = useRouter()
  const files = useFiles()
  const editor = useEditor()
  const opened = shallowRef<OpenedProject>()
  /** The file's text when the present edits began; null if there is no file. */
  const base = ref<string | null>(null)
  const isUnsaved = computed(() => opened.value !== undefined && editor.text !== base.value)
  /** Another program's version, while the user has yet to choose between it and theirs. */
  const rival = computed(() => (opened.value?.saved !== base.value && opened.value?.saved) ?? false)
  /** Counts opens and saves, so that an answer from before one is not acted on after it. */
  let turn = 0

  async function open(file: string): Promise<void> {
    const own = ++turn
    const found = await client.call('project.open', { file })
    if (own !== turn) return
    const source = found.draft?.source ?? found.saved ?? ''
    // Coming back to the same project keeps its history and its place.
    if (found.file !== opened.value?.file || source !== editor.text) editor.begin(source)
    opened.value = found
    base.value = found.saved === null || !found.draft ? found.saved : found.draft.base
  }

  async function lookAtDisk(): Promise<void> {
    const [before, own] = [opened.value, turn]
    if (!before) return
    const stamp = await client.call('project.stamp', { file: before.file })
    if (stamp === before.stamp) return
    const found =
      stamp === ''
        ? { ...before, saved: null, stamp }
        : await client.call('project.open', { file: before.file })
    if (own !== turn) return
    opened.value = found
    if (found.saved === null) base.value = null
    else if (rival.value !== false && (!isUnsaved.value || found.saved === editor.text)) settle('theirs')
  }

  function settle(version: 'mine' | 'theirs'): void {
    base.value = opened.value?.saved ?? null
    if (version === 'mine' || base.value === null) return
    editor.setText(base.value)
    ElMessage.info({
      message: 'This is the file as it is on disk. Undo brings back what was here.',
      grouping: true,
    })
  }

  const save = (isRenaming = false): Promise<void> =>
    attempt(async () => {
      if (!opened.value) return
      // A name that is still being typed only counts once its field is left.
      document.activeElement?.dispatchEvent(new Event('change'))
      const { file, isExample } = opened.value
      const mustAsk = isRenaming || isExample || base.value === null
      const suggestion = isExample || base.value === null ? file.replace(/.*[/\\]/, '') : file
      const as = mustAsk
        ? await files.choose({ title: 'Save the project', endings: [PROJECT_SUFFIX], saveAs: suggestion })
        : undefined
      if (mustAsk && !as) return
      turn++
      const source = editor.text
      opened.value = await client.call('project.save', { file, source, base: base.value, as })
      turn++
      // In another folder, the way to its table is another.
      if (editor.text === source) editor.setText(opened.value.saved ?? source)
      base.value = opened.value.saved
      if (opened.value.file !== file) await router.replace(designLink(opened.value.file))
    })

  watch([() => editor.text, base, client.recoveries], () => {
    // If the engine is down, the frame says so, and its return brings us here again.
    if (opened.value)
      client
        .call('project.keep', { file: opened.value.file, source: editor.text, base: base.value })
        .catch(() => {})
  })

  return { opened, base, isUnsaved, rival, open, lookAtDisk, settle, save }
})
