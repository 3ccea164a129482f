<script setup lang="ts">
import { computed } from 'vue'
import { counted } from '#shared/numbers.ts'

const MOST_DRAWN = { rows: 8, columns: 60 }
const STEP = 14

const props = defineProps<{ rows: number; columns: number; levelsBack: number }>()
const drawn = computed(() => ({
  rows: Math.min(props.rows, MOST_DRAWN.rows),
  columns: Math.min(props.columns, MOST_DRAWN.columns),
}))

function roleAt(row: number, column: number): string {
  const back = drawn.value.columns - column
  if (back === 0) return row === 1 ? 'reader' : ''
  return back <= props.levelsBack ? 'reached' : ''
}
const words = computed(() => {
  const { rows, columns, levelsBack } = props
  if (columns === 0) return 'No nodes: each output is one of the inputs.'
  const reach = levelsBack >= columns - 1 ? 'any column' : `up to ${counted(levelsBack, 'column')}`
  const isCut = rows > drawn.value.rows || columns > drawn.value.columns
  return `${counted(rows * columns, 'node')}${isCut ? ', shown in part' : ''}. Each reads the inputs${columns > 1 ? `, and ${reach} before its own` : ''}.`
})
</script>

<template>
  <figure>
    <svg
      v-if="columns > 0"
      :viewBox="`0 0 ${drawn.columns} ${drawn.rows}`"
      :width="drawn.columns * STEP"
      aria-hidden="true"
    >
      <template v-for="row in drawn.rows" :key="row">
        <circle
          v-for="column in drawn.columns"
          :key="column"
          :cx="column - 0.5"
          :cy="row - 0.5"
          r="0.36"
          :class="roleAt(row, column)"
        />
      </template>
    </svg>
    <figcaption class="muted small">{{ words }}</figcaption>
  </figure>
</template>

<style scoped>
figure {
  display: grid;
  gap: var(--space-1);
  margin: 0;
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius-small);
  background: var(--sunken);
}

svg {
  max-width: 100%;
  fill: var(--border-strong);
}

.reached {
  fill: var(--series-1);
}

.reader {
  fill: var(--series-2);
}
</style>
