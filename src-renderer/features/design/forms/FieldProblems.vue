<script setup lang="ts">
import { computed, inject } from 'vue'
import { startsWith } from '#shared/editing/document.ts'
import type { Path } from '#shared/problems.ts'
import FixButtons from '../FixButtons.vue'
import { useFeedback } from '../useFeedback.ts'
import { FORM_PROBLEMS } from './formProblems.ts'

/** With `deep`, it also shows the problems of what lies inside `path`. */
const props = defineProps<{ path: Path; deep?: boolean }>()
const feedback = useFeedback()
const given = inject(FORM_PROBLEMS, undefined)
const problems = computed(() =>
  (given?.value ?? feedback.problems).filter(
    ({ path }) => startsWith(path, props.path) && (props.deep || path.length === props.path.length),
  ),
)
</script>

<template>
  <p v-for="(problem, index) in problems" :key="index" class="small problem" :class="problem.severity">
    {{ problem.message }} <FixButtons v-if="!given" :problem="problem" />
  </p>
</template>

<style scoped>
p {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 2px var(--space-2);
  color: var(--danger);
  overflow-wrap: anywhere;
}

.warning {
  color: var(--warning);
}
</style>
