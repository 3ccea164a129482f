<script setup lang="ts">
import { Gauge } from '@lucide/vue'
import { watch } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import { counted } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import { usePace } from './usePace.ts'

const PACES = [100, 20, 4, 1]

const props = defineProps<{ details: RunDetails }>()
const client = useClient()
const pace = usePace()
watch(pace, () => attempt(() => client.call('run.pace', { run: props.details.run, pace: pace.value })))
</script>

<template>
  <label
    class="row"
    :class="pace ? 'slowed' : 'muted'"
    title="Slows runs down to be watched. It never changes a result."
  >
    <Gauge :size="16" aria-hidden="true" />
    <select v-model="pace" class="input compact" aria-label="Speed">
      <option :value="undefined">Full speed</option>
      <option v-for="one in PACES" :key="one" :value="one">{{ counted(one, 'generation') }} a second</option>
    </select>
  </label>
</template>

<style scoped>
.slowed {
  color: var(--warning);
}
</style>
