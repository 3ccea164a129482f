<script setup lang="ts">
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import type { IndividualRecord } from '#shared/subjects/runs.ts'

defineProps<{ individual: Pick<IndividualRecord, 'failure' | 'brokenRules'> }>()
</script>

<template>
  <NoticeBar v-if="individual.failure" tone="error">{{ individual.failure }}</NoticeBar>
  <NoticeBar v-for="rule in individual.brokenRules" :key="rule" tone="warning"
    >Breaks the rule <code>{{ rule }}</code></NoticeBar
  >
</template>
