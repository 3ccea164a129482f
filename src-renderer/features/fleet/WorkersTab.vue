<script setup lang="ts">
import { Server } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed, ref } from 'vue'
import EmptyState from '#renderer/ui/EmptyState.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { Fleet, FleetWorker } from '#shared/subjects/fleet.ts'
import { counted, formatCount, formatRate } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import RunFigures from '../run/RunFigures.vue'
import RedisDialog from './RedisDialog.vue'

const STATES = { serving: 'Serving', leaving: 'Leaving', gone: 'Gone', different: 'Another project' }

const props = defineProps<{ details: RunDetails; fleet: Fleet }>()
const isChanging = ref(false)
const isLive = computed(() => props.details.status === 'running')
/** Once the run has ended, who was merely there no longer matters. */
const workers = computed(() =>
  props.fleet.workers.filter(({ evaluations }) => isLive.value || evaluations > 0),
)
const isAtWork = ({ state }: FleetWorker): boolean => state === 'serving' || state === 'leaving'
const total = (field: 'slots' | 'busy' | 'evaluations' | 'perSecond', among: FleetWorker[]): number =>
  among.reduce((sum, worker) => sum + worker[field], 0)
const evaluations = computed(() => total('evaluations', workers.value))
const percentOf = (worker: FleetWorker): number =>
  Math.round((100 * worker.evaluations) / (evaluations.value || 1))

const summary = computed(() => {
  const { unanswered, sentAgain } = props.fleet
  const present = workers.value.filter(isAtWork)
  const live = [
    counted(present.length, 'worker'),
    `${formatCount(total('busy', present))} of ${counted(total('slots', present), 'slot')} busy`,
    `${formatRate(total('perSecond', present))} a second`,
    `${counted(unanswered, 'job')} unanswered`,
  ]
  const again = sentAgain > 0 ? [`${counted(sentAgain, 'job')} sent again`] : []
  return [
    ...(isLive.value ? live.slice(present.length > 0 ? 0 : -1) : ['As when the run last ran']),
    ...again,
  ].join(' · ')
})
</script>

<template>
  <RunFigures :details="details" />
  <PanelBox title="Workers" flush class="workers">
    <template #title>
      <div class="row">
        <h2>Workers</h2>
        <span class="muted small">{{ summary }}</span>
      </div>
    </template>
    <template #tools>
      <code class="muted">{{ fleet.address }}</code>
      <ElButton size="small" title="Applies when a run is next started or resumed" @click="isChanging = true"
        >Change…</ElButton
      >
    </template>
    <EmptyState
      v-if="workers.length === 0"
      :icon="Server"
      :title="isLive ? 'No worker yet' : 'No worker scored anything'"
    >
      <p>On each computer, with a copy of the project's folder:</p>
      <code>cultivar worker PROJECT --redis {{ fleet.address }}</code>
    </EmptyState>
    <div v-else class="scroller" tabindex="0">
      <table class="data-table">
        <thead>
          <tr>
            <th>Worker</th>
            <th v-if="isLive">State</th>
            <th class="number">{{ isLive ? 'Busy slots' : 'Slots' }}</th>
            <th class="number">Evaluations</th>
            <th class="number">A second</th>
            <th class="share">Share</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="worker in workers" :key="worker.id" :class="{ muted: isLive && !isAtWork(worker) }">
            <td class="name">{{ worker.name }}</td>
            <td v-if="isLive">
              {{ STATES[worker.state] }}
              <p v-if="worker.difference" class="small">It differs in {{ worker.difference }}.</p>
            </td>
            <td class="number">
              <template v-if="isAtWork(worker)"
                >{{ isLive ? `${worker.busy} of ` : '' }}{{ worker.slots }}</template
              >
              <template v-else>–</template>
            </td>
            <td class="number">{{ formatCount(worker.evaluations) }}</td>
            <td class="number">{{ isAtWork(worker) ? formatRate(worker.perSecond) : '–' }}</td>
            <td>
              <div class="row">
                <span class="track"><span :style="{ width: `${percentOf(worker)}%` }" /></span>
                <span class="number percent">{{ percentOf(worker) }}%</span>
              </div>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <RedisDialog v-if="isChanging" @close="isChanging = false" />
  </PanelBox>
</template>

<style scoped>
.workers {
  flex: 1;
}

h2 {
  margin-right: var(--space-2);
  font-size: var(--text-body);
}

.scroller {
  overflow: auto;
}

.name {
  overflow-wrap: anywhere;
}

.share {
  width: 22%;
}

.track {
  display: flex;
  flex: 1;
  height: 6px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--border);
}

.track span {
  background: var(--series-1);
}

.percent {
  width: 5ch;
}
</style>
