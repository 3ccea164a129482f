<script setup lang="ts">
import { Hourglass, ListChecks } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed, ref } from 'vue'
import { useRoute, useRouter } from 'vue-router'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { compareLink } from '#renderer/links.ts'
import { offerCommands } from '#renderer/ui/commands.ts'
import EmptyState from '#renderer/ui/EmptyState.vue'
import PageFrame from '#renderer/ui/PageFrame.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { abandonedRuns, finishedGroups } from '#shared/subjects/experiments.ts'
import ExperimentList from '../experiments/ExperimentList.vue'
import ExperimentProgress from '../experiments/ExperimentProgress.vue'
import ComparisonPanels from './ComparisonPanels.vue'
import { groupsIn, type Group } from './groups.ts'
import GroupsDialog from './GroupsDialog.vue'

const [route, router] = [useRoute(), useRouter()]
const isChoosing = ref(false)
const number = computed(() => Number(route.query.experiment) || undefined)
const { data: experiment, error } = useQuery(
  'experiment.get',
  () => (number.value ? { experiment: number.value } : undefined),
  { live: true },
)
const groups = computed((): Group[] =>
  number.value ? (experiment.value ? finishedGroups(experiment.value) : []) : groupsIn(route.query.group),
)
const isHome = computed(() => !number.value && groups.value.length === 0)
const title = computed(() => {
  if (number.value) return `Experiment ${number.value}${experiment.value ? `: ${experiment.value.name}` : ''}`
  return isHome.value ? 'Compare' : groups.value.map(({ name }) => name).join(' against ')
})
offerCommands(() => [
  { label: 'Choose runs…', icon: ListChecks, words: 'compare', act: () => (isChoosing.value = true) },
])

function show(chosen: Group[]): void {
  isChoosing.value = false
  void router.push(compareLink(chosen))
}
</script>

<template>
  <PageFrame :title="title" :trail="isHome ? undefined : [{ label: 'Compare', to: '/compare' }]">
    <template v-if="isHome" #summary
      >Is one setting really better than another? Run an experiment, or choose among the saved runs.</template
    >
    <template #actions
      ><ElButton :icon="ListChecks" @click="isChoosing = true">Choose runs…</ElButton></template
    >
    <ExperimentList v-if="isHome" />
    <PendingState v-else-if="number && !experiment" :error="error" />
    <template v-else>
      <ExperimentProgress v-if="experiment" :details="experiment" />
      <ComparisonPanels
        v-if="groups.length > 0"
        :groups="groups"
        :left-out="experiment && abandonedRuns(experiment)"
      />
      <EmptyState v-else :icon="Hourglass" title="No run has finished yet"
        ><p>The comparison grows as they do.</p></EmptyState
      >
    </template>
    <GroupsDialog v-if="isChoosing" :groups="groups" @close="isChoosing = false" @confirm="show" />
  </PageFrame>
</template>
