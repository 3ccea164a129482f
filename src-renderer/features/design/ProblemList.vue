<script setup lang="ts">
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { formatPath, type Problem } from '#shared/problems.ts'

defineProps<{ problems: Problem[] }>()
const placeOf = ({ line, path }: Problem): string =>
  [line && `Line ${line}`, formatPath(path)].filter(Boolean).join(', ')
</script>

<template>
  <PanelBox title="Problems" class="problems">
    <div class="stack">
      <NoticeBar v-for="(problem, index) in problems" :key="index" :tone="problem.severity">
        <strong v-if="placeOf(problem)">{{ placeOf(problem) }}: </strong>{{ problem.message }}
      </NoticeBar>
    </div>
  </PanelBox>
</template>

<style scoped>
.problems {
  flex: none;
  max-height: 35%;
}
</style>
