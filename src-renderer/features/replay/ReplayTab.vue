<script setup lang="ts">
import { individualLink } from '#renderer/links.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import ReplayPanel from './ReplayPanel.vue'
import { useSteadyLeader } from './useSteadyLeader.ts'

const props = defineProps<{ details: RunDetails }>()
const best = useSteadyLeader(() => props.details)
</script>

<template>
  <ReplayPanel v-if="best !== null" :id="best" :run="details.run">
    <p class="small">
      {{
        !details.bestFitness
          ? 'The nearest miss'
          : details.isPareto
            ? `The best on ${details.objectives[0].name}`
            : 'The best design'
      }}:
      <RouterLink :to="individualLink(details.run, best)">individual {{ best }}</RouterLink>
    </p>
  </ReplayPanel>
</template>
