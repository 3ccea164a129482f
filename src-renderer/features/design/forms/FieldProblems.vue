<script setup lang="ts">
import { computed } from 'vue'
import type { Path } from '#shared/problems.ts'
import FixButtons from '../FixButtons.vue'
import { useFeedback } from '../useFeedback.ts'

/** With `deep`, it also shows the problems of what lies inside `path`. */
const props = defineProps<{ path: Path; deep?: boolean }>()
const feedback = useFeedback()
const problems = computed(() =>
  feedback.problemsIn(props.path).filter(({ path }) => props.deep || path.length === props.path.length),
)
</script>

<template>
  <p v-for="(problem, index) in problems" :key="index" class="small problem" :class="problem.severity">
    {{ problem.message }} <FixButtons :problem="problem" />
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
