<script setup lang="ts">
import { refThrottled } from '@vueuse/core'
import { computed } from 'vue'
import { individualLink } from '#renderer/links.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import FitPanels from './FitPanels.vue'

const props = defineProps<{ details: RunDetails }>()
/** A young run has a new best many times a second. */
const best = refThrottled(
  computed(() => props.details.leader),
  1000,
)
</script>

<template>
  <FitPanels v-if="best !== null" :id="best" :run="details.run">
    {{
      details.bestFitness
        ? details.isPareto
          ? `The best on ${details.objectives[0].name}`
          : 'The best design'
        : 'The nearest miss'
    }}:
    <RouterLink :to="individualLink(details.run, best)">individual {{ best }}</RouterLink>
  </FitPanels>
</template>
