<script setup lang="ts">
import { useRoute } from 'vue-router'
import { useQuery } from '#renderer/engine/useQuery.ts'
import PageFrame from '#renderer/ui/PageFrame.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import ExperimentList from '../experiments/ExperimentList.vue'
import ExperimentProgress from '../experiments/ExperimentProgress.vue'

const route = useRoute()
const { data: details, error } = useQuery(
  'experiment.get',
  () => (route.query.experiment ? { experiment: Number(route.query.experiment) } : undefined),
  { live: true },
)
</script>

<template>
  <PageFrame :title="details?.name ?? 'Compare'">
    <ExperimentList v-if="!route.query.experiment" />
    <ExperimentProgress v-else-if="details" :details="details" />
    <PendingState v-else :error="error" />
  </PageFrame>
</template>
