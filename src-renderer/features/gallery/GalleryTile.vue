<script setup lang="ts">
import { individualLink } from '#renderer/links.ts'
import type { Relative } from '#shared/subjects/lineage.ts'
import { formatFitness, formatNumber } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import IndividualPicture from '../pictures/IndividualPicture.vue'
import { scoreLines } from './caption.ts'

defineProps<{ run: number; objectives: RunDetails['objectives']; relative: Relative; isPictured: boolean }>()
</script>

<template>
  <a
    :href="`#${individualLink(run, relative.id)}`"
    :title="`Individual ${relative.id}: ${formatFitness(objectives, relative.fitness)}`"
    :class="{ unsound: !relative.isSound }"
  >
    <span class="thumbnail"><IndividualPicture v-if="isPictured" :id="relative.id" :run="run" /></span>
    <span class="small">
      <span class="row">
        <span class="muted">#{{ relative.id }}</span>
        <span v-if="!relative.isSound" class="clipped score">Fails or breaks a rule</span>
        <span v-else-if="objectives.length === 1" class="clipped">{{
          formatNumber(relative.fitness[0])
        }}</span>
      </span>
      <span v-for="({ name }, index) in objectives.slice(0, scoreLines(objectives))" :key="name" class="row">
        <span class="clipped muted">{{ name }}</span>
        <span class="score">{{ formatNumber(relative.fitness[index]) }}</span>
      </span>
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

.row > .score:not(.clipped) {
  flex: none;
}

.unsound .score {
  color: var(--danger);
}
</style>
