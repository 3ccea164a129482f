<script setup lang="ts">
import { Pause, Play, RotateCcw } from '@lucide/vue'
import { refDebounced, usePreferredReducedMotion, useRafFn } from '@vueuse/core'
import { computed, ref, shallowRef, watch } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import IconButton from '#renderer/ui/IconButton.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { formatCount } from '#shared/numbers.ts'
import type { Pose } from '#shared/subjects/replay.ts'
import CartScene from './CartScene.vue'
import PoseFigures from './PoseFigures.vue'
import OneOfMany from './OneOfMany.vue'
import { useEpisode } from './useEpisode.ts'
import { clockOf, endingWords } from './words.ts'

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 5, 20, 100]
/** A window that was hidden goes on from where it was. */
const LONGEST_TICK_MILLISECONDS = 200

/** `isBrief` leaves out the figures and the choices. */
const props = defineProps<{ run: number; id: number; isBrief?: boolean }>()
const { data: setting, error: settingError } = useQuery('replay.setting', () => ({ run: props.run }))
const [trial, episode, speed] = [ref(0), ref(0), ref(1)]
const isClose = ref(props.isBrief)
const motion = usePreferredReducedMotion()
/** Whether the user wants it to move. That outlasts an episode's end, so that the next one plays too. */
const isWanted = ref(motion.value !== 'reduce')

/** In frames, with what is left over between two. */
const position = ref(0)
const frame = computed(() => Math.floor(position.value))
const choice = computed(() => ({ run: props.run, id: props.id, trial: trial.value, episode: episode.value }))
watch(choice, () => (position.value = 0), { flush: 'sync' })
const { poseAt, ending, lastFrame, isUnscored, error } = useEpisode(
  () => choice.value,
  () => frame.value,
)
const isOver = computed(() => ending.value !== undefined && frame.value >= lastFrame.value)
const isPlaying = computed(() => isWanted.value && !isOver.value)
const isWaiting = computed(() => !poseAt(frame.value))
/** Most clips come at once, and should not flash. */
const hasWaited = refDebounced(isWaiting, 300)
const isSlow = computed(() => isWaiting.value && hasWaited.value)

/** It stays on show while another is fetched. */
const shown = shallowRef<{ pose: Pose; frame: number }>()
watch(
  () => poseAt(frame.value),
  (pose) => pose && (shown.value = { pose, frame: frame.value }),
)

const ticker = useRafFn(
  ({ delta }) => {
    if (!setting.value || isWaiting.value) return
    const seconds = (speed.value * Math.min(delta, LONGEST_TICK_MILLISECONDS)) / 1000
    position.value = Math.min(lastFrame.value, position.value + seconds / setting.value.scene.stepSeconds)
  },
  { immediate: false },
)
watch(isPlaying, (plays) => (plays ? ticker.resume() : ticker.pause()), { immediate: true })

function toggle(): void {
  isWanted.value = !isPlaying.value
  if (isOver.value) position.value = 0
}
function seek({ target }: Event): void {
  isWanted.value = false
  position.value = (target as HTMLInputElement).valueAsNumber
}
</script>

<template>
  <div class="player" :class="{ brief: isBrief }" role="group" :aria-label="`A replay of individual ${id}`">
    <PendingState v-if="!setting || !shown || error" :error="settingError ?? error" />
    <template v-else>
      <PoseFigures v-if="!isBrief" :scene="setting.scene" v-bind="shown" />
      <CartScene
        :class="{ stale: isSlow }"
        :scene="setting.scene"
        :pose="shown.pose"
        :loss="isOver && !isWaiting ? ending : undefined"
        :is-close="isClose"
      />
      <p v-if="isSlow" class="muted seeking">Playing up to step {{ formatCount(frame) }}…</p>
      <div class="row">
        <IconButton
          :icon="isPlaying ? Pause : isOver ? RotateCcw : Play"
          :label="isPlaying ? 'Pause the replay' : isOver ? 'Play it again' : 'Play the replay'"
          @click="toggle"
        />
        <input
          type="range"
          aria-label="Step of the replay"
          :aria-valuetext="`Step ${formatCount(frame)} of ${formatCount(lastFrame)}`"
          :max="lastFrame"
          :value="frame"
          @input="seek"
          @keydown.space.prevent="toggle"
        />
        <span class="muted small clock"
          >{{ clockOf(frame * setting.scene.stepSeconds) }} /
          {{ ending ? clockOf(lastFrame * setting.scene.stepSeconds) : '…' }}</span
        >
      </div>
      <div class="row foot">
        <p role="status" aria-label="How it ends" :class="{ small: isBrief, muted: !ending }">
          <template v-if="isBrief && setting.episodes * setting.trials > 1">First episode: </template>
          {{ ending ? endingWords(ending, setting.scene) : 'Looking for the end…' }}
          <template v-if="isUnscored">The run never scored it.</template>
        </p>
        <template v-if="!isBrief">
          <OneOfMany v-model="trial" label="Trial" :count="setting.trials" />
          <OneOfMany v-model="episode" label="Episode" :count="setting.episodes" />
          <select v-model="speed" class="input compact" aria-label="Speed of the replay">
            <option v-for="factor in SPEEDS" :key="factor" :value="factor">{{ factor }}× speed</option>
          </select>
          <label class="row small"><input v-model="isClose" type="checkbox" /> Close-up</label>
        </template>
      </div>
    </template>
  </div>
</template>

<style scoped>
.player {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: var(--space-2);
  min-height: 0;
  padding: var(--space-3) var(--space-4);
}

.brief {
  gap: 0;
  padding-top: 0;
}

.stale {
  opacity: 0.35;
}

.seeking {
  position: absolute;
  top: 50%;
  align-self: center;
  padding: var(--space-1) var(--space-3);
  border-radius: var(--radius-small);
  background: var(--surface);
  box-shadow: var(--shadow);
}

[type='range'] {
  flex: 1;
  min-width: 0;
  accent-color: var(--accent);
}

.clock {
  font-variant-numeric: tabular-nums;
}

.foot {
  flex-wrap: wrap;
  gap: var(--space-2) var(--space-4);
}

.foot p {
  margin-right: auto;
}
</style>
