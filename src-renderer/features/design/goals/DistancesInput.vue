<script setup lang="ts">
import { computed } from 'vue'
import { listOf, textOf, type Fields } from '#shared/editing/document.ts'
import { METRICS } from '#shared/formula/distances.ts'
import { parseNumber, useTyped } from '../forms/useTyped.ts'

const MATRIX = 'matrix'
const distances = defineModel<Fields>({ required: true })
const shaped = (metric: string, rows: unknown): Fields =>
  metric === MATRIX ? { matrix: rows } : { metric, points: rows }
const metric = computed({
  get: () => (distances.value.matrix ? MATRIX : textOf(distances.value.metric) || 'euclidean'),
  set: (chosen) => (distances.value = shaped(chosen, rows.value)),
})
const rows = computed<unknown>({
  get: () => distances.value.matrix ?? distances.value.points,
  set: (typed) => (distances.value = shaped(metric.value, typed)),
})
const text = useTyped(
  rows,
  (held) =>
    listOf(held)
      .map((row) => listOf(row).join(' '))
      .join('\n'),
  (typed) =>
    typed
      .split('\n')
      .filter((line) => line.trim())
      .map((line) =>
        line
          .trim()
          .split(/,?\s+|;/)
          .map(parseNumber),
      ),
)
</script>

<template>
  <select v-model="metric" class="input" aria-label="Metric">
    <option v-for="name in [...METRICS, MATRIX]" :key="name">{{ name }}</option>
  </select>
  <textarea v-model="text" class="input" rows="5" wrap="off" aria-label="Places" />
  <p class="muted small">
    A place to each line:
    {{ metric === MATRIX ? 'its distance to each of the others' : 'its two coordinates' }}, parted by spaces
    or pasted from a spreadsheet.
  </p>
</template>

<style scoped>
textarea {
  margin-top: var(--space-1);
}
</style>
