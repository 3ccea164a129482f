<script setup lang="ts">
import { CircleAlert, CircleCheck, TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import { formatPath, isError, type Problem } from '#shared/problems.ts'
import FixButtons from './FixButtons.vue'
import { useFeedback } from './useFeedback.ts'

const MOST_SHOWN = 100
const feedback = useFeedback()
const problems = computed(() =>
  feedback.problems.toSorted((first, second) => Number(isError(second)) - Number(isError(first))),
)
const placeOf = ({ line, path }: Problem): string =>
  formatPath(path).replace(/^representation\./, '') || `Line ${line ?? 1}`
</script>

<template>
  <section aria-label="Problems" :aria-busy="!feedback.isCurrent">
    <ul>
      <li v-for="(problem, index) in problems.slice(0, MOST_SHOWN)" :key="index">
        <component
          :is="isError(problem) ? CircleAlert : TriangleAlert"
          :size="15"
          :class="problem.severity"
          role="img"
          :aria-label="problem.severity"
        />
        <p>
          <button class="plain link" @click="feedback.reveal(problem)">{{ placeOf(problem) }}</button>
          {{ problem.message }}
        </p>
        <FixButtons :problem="problem" />
      </li>
      <li v-if="problems.length > MOST_SHOWN" class="muted">And {{ problems.length - MOST_SHOWN }} more.</li>
      <li v-if="feedback.error" class="error" role="alert">{{ feedback.error }}</li>
      <li v-else-if="problems.length === 0" class="muted">
        <CircleCheck :size="15" class="sound" aria-hidden="true" />
        {{ feedback.survey ? 'No problems.' : 'Checking…' }}
      </li>
    </ul>
  </section>
</template>

<style scoped>
/* A fixed height, so that the forms above do not jump as problems come and go. */
section {
  flex: none;
  height: clamp(60px, 7.5vh, 84px);
  padding: var(--space-1) var(--space-3);
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
  resize: vertical;
}

li {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  min-height: 25px;
}

p {
  overflow-wrap: anywhere;
}

svg {
  flex: none;
}

.error {
  color: var(--danger);
}

.warning {
  color: var(--warning);
}

.sound {
  color: var(--accent);
}
</style>
