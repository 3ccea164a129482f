<script setup lang="ts">
import { FlaskConical, History, Play, Puzzle, Redo2, Save, Undo2 } from '@lucide/vue'
import { useEventListener } from '@vueuse/core'
import { ElButton } from 'element-plus'
import { computed, ref } from 'vue'
import { useRouter } from 'vue-router'
import { useClient } from '#renderer/engine/client.ts'
import { runLink } from '#renderer/links.ts'
import { offerCommands } from '#renderer/ui/commands.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import IconButton from '#renderer/ui/IconButton.vue'
import { isHuman } from '#shared/subjects/byEye.ts'
import { listOf } from '#shared/editing/document.ts'
import { isError } from '#shared/problems.ts'
import { KEYS } from '#shared/shortcuts.ts'
import ExperimentDialog from '../experiments/ExperimentDialog.vue'
import { useConsent } from '../run/useConsent.ts'
import { usePace } from '../run/usePace.ts'
import { useWorkers } from '../run/useWorkers.ts'
import { useEditor } from './useEditor.ts'
import { useFeedback } from './useFeedback.ts'
import { useProjectFile } from './useProjectFile.ts'

const client = useClient()
const router = useRouter()
const editor = useEditor()
const projectFile = useProjectFile()
const feedback = useFeedback()
const consent = useConsent()
const workers = useWorkers()
const pace = usePace()

const isStarting = ref(false)
const isExperimenting = ref(false)
const isByEye = computed(() => isHuman(editor.project.evaluator))
const obstacle = computed(() => {
  if (feedback.survey?.plugins.pending) return 'Review the plug-ins first'
  if (feedback.problems.some(isError)) return 'Mend the errors below first'
  return listOf(editor.project.objectives).length === 0 && !isByEye.value
    ? 'Add an objective under Goals first'
    : undefined
})

const experimentObstacle = computed(
  () => obstacle.value ?? (isByEye.value ? 'Breeding by eye gives no scores to compare' : undefined),
)

/** Runs the text as it stands, saved or not: a run keeps its own copy. */
async function start(): Promise<void> {
  const { draft } = feedback
  if (!draft) return
  isStarting.value = true
  await attempt(async () => {
    const started = await consent.guard((agreed) =>
      client.call('run.start', { ...draft, workers: workers.value ?? undefined, pace: pace.value, agreed }),
    )
    if (started) await router.push(runLink(started.run))
  })
  isStarting.value = false
}

offerCommands(() => [
  { label: 'Run', icon: Play, words: 'start evolve', obstacle: obstacle.value, act: start },
  {
    label: 'Experiment…',
    icon: FlaskConical,
    words: 'compare settings',
    obstacle: experimentObstacle.value,
    act: () => (isExperimenting.value = true),
  },
  { label: 'Save', icon: Save, keys: KEYS.save, act: () => projectFile.save() },
  { label: 'Save as…', icon: Save, keys: KEYS.saveAs, act: () => projectFile.save(true) },
  editor.canUndo && { label: 'Undo', icon: Undo2, keys: KEYS.undo, act: () => editor.undo() },
  editor.canRedo && { label: 'Redo', icon: Redo2, keys: KEYS.redo, act: () => editor.redo() },
  editor.isJson && {
    label: 'Plug-ins…',
    icon: Puzzle,
    words: 'plugins',
    act: () => (feedback.isShowingPlugins = true),
  },
])

useEventListener(
  'keydown',
  (event) => {
    // A dialog's fields keep their own undo.
    if (!(event.ctrlKey || event.metaKey) || event.altKey || document.activeElement?.closest('[role=dialog]'))
      return
    // A name that is still being typed is not in the history yet, so its field undoes it.
    const isNaming = document.activeElement?.hasAttribute('data-uncommitted')
    const actions: Partial<Record<string, () => unknown>> = {
      ...(!isNaming && { z: event.shiftKey ? editor.redo : editor.undo, y: editor.redo }),
      s: () => projectFile.save(event.shiftKey),
    }
    const action = actions[event.key.toLowerCase()]
    if (!action) return
    event.preventDefault()
    action()
  },
  { capture: true },
)
</script>

<template>
  <IconButton :icon="Undo2" label="Undo" :disabled="!editor.canUndo" @click="editor.undo()" />
  <IconButton :icon="Redo2" label="Redo" :disabled="!editor.canRedo" @click="editor.redo()" />
  <IconButton
    :icon="History"
    label="Revert to the saved file"
    :disabled="!projectFile.isUnsaved || projectFile.base === null"
    @click="projectFile.settle('theirs')"
  />
  <IconButton
    :icon="Puzzle"
    label="Plug-ins"
    :disabled="!editor.isJson"
    @click="feedback.isShowingPlugins = true"
  />
  <ElButton text @click="projectFile.save(true)">Save as…</ElButton>
  <ElButton @click="projectFile.save()">Save</ElButton>
  <ElButton
    :icon="FlaskConical"
    :disabled="experimentObstacle !== undefined"
    :title="experimentObstacle ?? 'Compare settings over several seeds'"
    @click="isExperimenting = true"
    >Experiment…</ElButton
  >
  <ElButton
    type="primary"
    :icon="Play"
    :disabled="obstacle !== undefined"
    :title="obstacle"
    :loading="isStarting"
    @click="start"
    >Run</ElButton
  >
  <ExperimentDialog
    v-if="isExperimenting && feedback.draft"
    v-bind="feedback.draft"
    @close="isExperimenting = false"
  />
</template>
