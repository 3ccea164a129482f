<script setup lang="ts">
import { GitFork, Pause, Play } from '@lucide/vue'
import { useIntervalFn } from '@vueuse/core'
import { ref } from 'vue'
import IconButton from '#renderer/ui/IconButton.vue'
import type { RunDetails } from '#shared/subjects/runs.ts'
import ForkDialog from '../runs/ForkDialog.vue'

const FRAME_MILLISECONDS = 150
const MOST_FRAMES = 200

const props = withDefaults(defineProps<{ details: RunDetails; first?: number }>(), { first: 0 })
const generation = defineModel<number>({ required: true })
/** What is in the field while it has the focus. */
const typed = ref<string>()
const isForking = ref(false)

const replay = useIntervalFn(
  () => {
    const { generations } = props.details
    const next = generation.value + Math.ceil((generations - props.first) / MOST_FRAMES)
    generation.value = next
    if (next >= generations) replay.pause()
  },
  FRAME_MILLISECONDS,
  { immediate: false },
)

function toggle(): void {
  if (replay.isActive.value) return replay.pause()
  if (generation.value >= props.details.generations) generation.value = props.first
  replay.resume()
}

function slide({ target }: Event): void {
  const wanted = Math.floor((target as HTMLInputElement).valueAsNumber)
  replay.pause()
  if (!Number.isNaN(wanted)) generation.value = wanted
}
</script>

<template>
  <div class="row slider">
    <label class="row"
      >Generation
      <input
        class="input"
        type="number"
        :min="first"
        :max="details.generations"
        :value="typed ?? generation"
        @focus="typed = String(generation)"
        @input.capture="typed = ($event.target as HTMLInputElement).value"
        @blur="typed = undefined"
        @input="slide"
    /></label>
    <IconButton
      :icon="replay.isActive.value ? Pause : Play"
      :label="replay.isActive.value ? 'Stop the replay' : 'Replay the generations'"
      :disabled="details.generations <= first"
      @click="toggle"
    />
    <input
      type="range"
      aria-label="Generation slider"
      :min="first"
      :max="details.generations"
      :value="generation"
      @input="slide"
    />
    <IconButton
      :icon="GitFork"
      label="Fork the run from this generation"
      :disabled="details.individuals === 0 || generation < details.prunedBefore"
      @click="isForking = true"
    />
    <ForkDialog v-if="isForking" :run="details" :generation="generation" @close="isForking = false" />
  </div>
</template>

<style scoped>
.slider {
  flex: 1;
}

.input {
  width: 90px;
}

[type='range'] {
  flex: 1;
  min-width: 0;
  accent-color: var(--accent);
}
</style>
