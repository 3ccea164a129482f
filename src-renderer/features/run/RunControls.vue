<script setup lang="ts">
import { Pause, Play, Square, StepForward } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed, ref } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import type { Budget } from '#shared/project/schema.ts'
import type { RunDetails } from '#shared/runs.ts'
import ContinueDialog from './ContinueDialog.vue'
import { useConsent } from './useConsent.ts'
import { useWorkers } from './useWorkers.ts'

type Action = 'run.resume' | 'run.step' | 'run.pause' | 'run.stop'

const props = defineProps<{ details: RunDetails; refresh(): Promise<void> }>()
const client = useClient()
const consent = useConsent()
const workers = useWorkers()

/** Pausing waits for the evaluations under way, so Stop stays available beside it. */
const underWay = ref(new Set<Action>())
const isContinuing = ref(false)
const isRunning = computed(() => props.details.status === 'running')
const isFinished = computed(() => props.details.status === 'finished')
const canStop = computed(() => ['running', 'paused', 'interrupted'].includes(props.details.status))

async function perform(action: Action, budget?: Budget): Promise<void> {
  const { run } = props.details
  if (underWay.value.has(action)) return
  underWay.value.add(action)
  isContinuing.value = false
  await attempt(() =>
    action === 'run.pause' || action === 'run.stop'
      ? client.call(action, { run })
      : consent.guard((agreed) =>
          client.call(action, { run, budget, agreed, workers: workers.value ?? undefined }),
        ),
  )
  await props.refresh()
  underWay.value.delete(action)
}
</script>

<template>
  <ElButton
    v-if="isFinished && details.reason !== 'target' && details.reason !== 'converged'"
    type="primary"
    :icon="Play"
    @click="isContinuing = true"
    >Continue…</ElButton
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
      title="Run one generation"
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
