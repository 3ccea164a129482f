<script setup lang="ts">
import { Pause, Play, Settings2, Square, StepForward } from '@lucide/vue'
import { onKeyStroke } from '@vueuse/core'
import { ElButton } from 'element-plus'
import { computed, defineAsyncComponent, ref } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { offerCommands } from '#renderer/ui/commands.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import type { Budget } from '#shared/project/schema.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import NotifyButton from '../notifications/NotifyButton.vue'
import ContinueDialog from './ContinueDialog.vue'
import { useResume } from './useResume.ts'

const SettingsDialog = defineAsyncComponent(() => import('./SettingsDialog.vue'))

type Action = 'run.resume' | 'run.step' | 'run.pause' | 'run.stop'

const props = defineProps<{ details: RunDetails; refresh(): Promise<void> }>()
const client = useClient()
const resume = useResume()

/** Pausing waits for the evaluations under way, so Stop stays available beside it. */
const underWay = ref(new Set<Action>())
const isContinuing = ref(false)
const isChanging = ref(false)
const isRunning = computed(() => props.details.status === 'running')
const isFinished = computed(() => props.details.status === 'finished')
const canStop = computed(() =>
  ['queued', 'running', 'paused', 'waiting', 'interrupted'].includes(props.details.status),
)
const canContinue = computed(
  () => isFinished.value && props.details.reason !== 'target' && props.details.reason !== 'converged',
)
/** It goes on only when the user breeds. */
const isBred = computed(() => props.details.isByEye && props.details.individuals > 0)
const settingsObstacle = computed(() =>
  isRunning.value ? 'Pause the run to change its settings' : undefined,
)

async function perform(action: Action, budget?: Budget): Promise<void> {
  const { run } = props.details
  if (underWay.value.has(action)) return
  underWay.value.add(action)
  isContinuing.value = false
  await attempt(() =>
    action === 'run.pause' || action === 'run.stop'
      ? client.call(action, { run })
      : resume(action, run, budget),
  )
  await props.refresh()
  underWay.value.delete(action)
}

function afterChange(goesOn: boolean): void {
  isChanging.value = false
  void (goesOn ? perform('run.resume') : props.refresh())
}

offerCommands(() => {
  const canGoOn = !isRunning.value && !isFinished.value && !isBred.value
  return [
    isRunning.value && !isBred.value && { label: 'Pause', icon: Pause, act: () => perform('run.pause') },
    canGoOn && { label: 'Resume', icon: Play, act: () => perform('run.resume') },
    canContinue.value && {
      label: 'Continue…',
      icon: Play,
      words: 'resume',
      act: () => (isContinuing.value = true),
    },
    canGoOn && {
      label: 'Step',
      icon: StepForward,
      detail: 'Run one generation',
      act: () => perform('run.step'),
    },
    canStop.value && { label: 'Stop', icon: Square, act: () => perform('run.stop') },
    {
      label: 'Settings…',
      icon: Settings2,
      obstacle: settingsObstacle.value,
      act: () => (isChanging.value = true),
    },
  ]
})

onKeyStroke('Enter', ({ target }) => {
  // Enter keeps its own meaning on controls. On the open tab, and on sliders, it has none.
  const isTaken = (target as Element).closest(
    'a, button:not([aria-selected=true]), input:not([type=range]), select, textarea, summary, [role=dialog], [role=menu]',
  )
  if (!isTaken && props.details.status === 'paused') void perform('run.step')
})
</script>

<template>
  <NotifyButton v-if="isRunning && !details.isByEye" />
  <ElButton :icon="Settings2" :disabled="isRunning" :title="settingsObstacle" @click="isChanging = true"
    >Settings…</ElButton
  >
  <ElButton v-if="canContinue" type="primary" :icon="Play" @click="isContinuing = true">Continue…</ElButton>
  <ElButton
    v-else-if="isBred"
    :icon="Square"
    :disabled="!canStop"
    title="The run no longer waits for you. You can still breed from it"
    @click="perform('run.stop')"
    >Stop</ElButton
  >
  <template v-else-if="!isFinished">
    <ElButton
      :icon="Square"
      :disabled="!canStop"
      title="End the run now, without waiting for evaluations"
      @click="perform('run.stop')"
      >Stop</ElButton
    >
    <ElButton
      :icon="StepForward"
      :disabled="isRunning && !underWay.has('run.step')"
      title="Run one generation (Enter)"
      @click="perform('run.step')"
      >Step</ElButton
    >
    <!-- One button for both, so that the keyboard's focus stays on it. -->
    <ElButton
      type="primary"
      class="toggle"
      :icon="isRunning ? Pause : Play"
      @click="perform(isRunning ? 'run.pause' : 'run.resume')"
    >
      {{ underWay.has('run.pause') ? 'Pausing…' : isRunning ? 'Pause' : 'Resume' }}
    </ElButton>
  </template>
  <SettingsDialog v-if="isChanging" :details="details" @close="isChanging = false" @changed="afterChange" />
  <ContinueDialog
    v-if="isContinuing"
    :details="details"
    @cancel="isContinuing = false"
    @confirm="perform('run.resume', $event)"
  />
</template>

<style scoped>
.toggle {
  min-width: 112px;
}
</style>
