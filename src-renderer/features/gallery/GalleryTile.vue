<script setup lang="ts">
import { individualLink } from '#renderer/links.ts'
import type { Relative } from '#shared/lineage.ts'
import { formatFitness, formatNumber } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/runs.ts'
import IndividualPicture from '../pictures/IndividualPicture.vue'

defineProps<{ run: number; objectives: RunDetails['objectives']; relative: Relative; isPictured: boolean }>()
</script>

<template>
  <a
    :href="`#${individualLink(run, relative.id)}`"
    :title="`Individual ${relative.id}: ${formatFitness(objectives, relative.fitness)}`"
    :class="{ unsound: !relative.isSound }"
  >
    <span class="thumbnail"><IndividualPicture v-if="isPictured" :id="relative.id" :run="run" /></span>
    <span class="row small">
      <span class="muted">#{{ relative.id }}</span>
      <span class="clipped score">{{
        relative.isSound ? relative.fitness.map(formatNumber).join(', ') : 'Fails or breaks a rule'
      }}</span>
    </span>
  </a>
</template>

<style scoped>
a {
  position: absolute;
  display: flex;
  flex-direction: column;
  gap: var(--space-1);
  padding: var(--space-2);
  border-radius: var(--radius);
  color: var(--text);
  contain: strict;
  outline-offset: -2px;
  text-decoration: none;
}

a:hover {
  background: var(--accent-soft);
}

.thumbnail {
  display: flex;
  flex: 1;
  border: 1px solid var(--border);
  background: var(--sunken);
}

.thumbnail :deep(pre) {
  font-size: 10.5px;
  line-height: 1.3;
}

.row {
  justify-content: space-between;
  font-variant-numeric: tabular-nums;
}

.unsound .score {
  color: var(--danger);
}
</style>
