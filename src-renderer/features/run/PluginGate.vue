<script setup lang="ts">
import { Puzzle } from '@lucide/vue'
import { ElButton } from 'element-plus'
import EmptyState from '#renderer/ui/EmptyState.vue'
import { attempt } from '#renderer/ui/feedback.ts'
import type { ConsentRequest } from '#shared/subjects/projects.ts'
import { useConsent } from './useConsent.ts'

/** Stands in for a run's screens until its plug-ins may run. */
const props = defineProps<{ request: ConsentRequest }>()
const consent = useConsent()
const review = (): Promise<void> => attempt(() => consent.ask(props.request))
</script>

<template>
  <EmptyState :icon="Puzzle" title="This run has plug-ins">
    <p>
      To show its designs, Cultivar must run the run's own copy of
      <code>{{ request.files.map(({ name }) => name).join(', ') }}</code>. It will not until you agree.
    </p>
    <ElButton type="primary" @click="review">Review the plug-ins…</ElButton>
  </EmptyState>
</template>

<style scoped>
p {
  max-width: 460px;
  overflow-wrap: anywhere;
}
</style>
