<script setup lang="ts">
import { Pause, Play, Trash2 } from '@lucide/vue'
import { ElButton, ElMessageBox } from 'element-plus'
import { computed, ref } from 'vue'
import { useRouter } from 'vue-router'
import { useClient } from '#renderer/engine/client.ts'
import { offerCommands } from '#renderer/ui/commands.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import IconButton from '#renderer/ui/IconButton.vue'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import StatusBadge from '#renderer/ui/StatusBadge.vue'
import { tallyOf, type ExperimentDetails } from '#shared/subjects/experiments.ts'
import { counted, formatDuration } from '#shared/numbers.ts'
import NotifyButton from '../notifications/NotifyButton.vue'
import { useConsent } from '../run/useConsent.ts'
import { useWorkers } from '../run/useWorkers.ts'
import ExperimentBar from './ExperimentBar.vue'
import RunSquares from './RunSquares.vue'

const props = defineProps<{ details: ExperimentDetails }>()
const client = useClient()
const router = useRouter()
const consent = useConsent()
const workers = useWorkers()

const isPausing = ref(false)
const isRunning = computed(() => props.details.status === 'running')
const byHand = computed(() => props.details.total - props.details.ended - props.details.waiting)

async function toggle(): Promise<void> {
  const { experiment } = props.details
  if (isPausing.value) return
  isPausing.value = isRunning.value
  await attempt(() =>
    isRunning.value
      ? client.call('experiment.pause', { experiment })
      : consent.guard((agreed) =>
          client.call('experiment.resume', { experiment, agreed, workers: workers.value ?? undefined }),
        ),
  )
  isPausing.value = false
}

async function remove(): Promise<void> {
  const { experiment, name } = props.details
  const isSure = await ElMessageBox.confirm(
    `The runs of "${name}" stay under Runs, but for those that have not begun.`,
    'Delete the experiment?',
    { confirmButtonText: 'Delete', cancelButtonText: 'Keep' },
  ).catch(() => false)
  if (!isSure) return
  await attempt(async () => {
    await client.call('experiment.delete', { experiment })
    await router.replace('/compare')
  })
}

offerCommands(() => [
  props.details.waiting > 0 && {
    label: isRunning.value ? 'Pause' : 'Resume',
    icon: isRunning.value ? Pause : Play,
    words: 'experiment',
    act: toggle,
  },
])
</script>

<template>
  <section class="progress stack" aria-label="Progress">
    <div class="row top">
      <span role="status" aria-label="Experiment status"><StatusBadge :status="details.status" /></span>
      <span>{{ tallyOf(details) }}</span>
      <ExperimentBar :share="details.share" label="Experiment done" />
      <span v-if="details.secondsLeft !== null" class="muted left"
        >About {{ formatDuration(details.secondsLeft) }} left</span
      >
      <NotifyButton v-if="isRunning" />
      <ElButton
        v-if="details.waiting > 0"
        :icon="isRunning ? Pause : Play"
        :type="isRunning ? 'default' : 'primary'"
        @click="toggle"
      >
        {{ isPausing ? 'Pausing…' : isRunning ? 'Pause' : 'Resume' }}
      </ElButton>
      <IconButton :icon="Trash2" label="Delete the experiment" @click="remove" />
    </div>
    <NoticeBar v-if="details.error" tone="warning">{{ details.error }}</NoticeBar>
    <NoticeBar v-if="details.warning" tone="warning">{{ details.warning }}</NoticeBar>
    <NoticeBar v-if="byHand > 0" tone="info">
      The queue leaves alone {{ counted(byHand, 'run') }} that you paused or resumed by hand. A run's square
      opens its controls.
    </NoticeBar>
    <RunSquares :groups="details.groups" />
  </section>
</template>

<style scoped>
.progress {
  flex: none;
  gap: var(--space-2);
  padding: var(--space-3) var(--space-4);
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
}

.top {
  gap: var(--space-3);
  min-height: 32px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}

.left {
  min-width: 140px;
  text-align: right;
}
</style>
