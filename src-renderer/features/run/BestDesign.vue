<script setup lang="ts">
import { Sprout, Workflow } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed, ref } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { individualLink } from '#renderer/links.ts'
import EmptyState from '#renderer/ui/EmptyState.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import TabStrip from '#renderer/ui/TabStrip.vue'
import { formatCount, formatFitness, formatNumber } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import DesignPreview from '../individual/DesignPreview.vue'
import IndividualFaults from '../individual/IndividualFaults.vue'
import ReplayPlayer from '../replay/ReplayPlayer.vue'
import { useSteadyLeader } from '../replay/useSteadyLeader.ts'

const props = defineProps<{ details: RunDetails; hasTask?: boolean }>()
const shown = ref('In action')
const steady = useSteadyLeader(() => props.details)
const leader = computed(() =>
  props.hasTask && shown.value === 'In action' ? steady.value : props.details.leader,
)
const { data: best, error } = useQuery(
  'individual.get',
  () => (leader.value === null ? undefined : { run: props.details.run, id: leader.value }),
  { smooth: true },
)
const title = computed(() => {
  if (best.value?.failure) return 'First failure'
  if (best.value?.brokenRules.length) return 'Nearest miss'
  return props.details.isPareto ? `Best on ${props.details.objectives[0].name}` : 'Best design'
})
/** Its objectives' measures on the rows that the search never saw, and r2, which needs no sense of the target's scale. */
const validation = computed(() => {
  const { measures = {}, objectives = [] } = best.value ?? {}
  const names = new Set(objectives.map(({ name, formula = name }) => formula))
  if (!names.has('accuracy')) names.add('r2')
  return [...names]
    .filter((name) => `validation.${name}` in measures)
    .map((name) => `${name} ${formatNumber(measures[`validation.${name}`])}`)
    .join(', ')
})
</script>

<template>
  <PanelBox :title="title" flush>
    <template #tools>
      <ElButton
        v-if="best"
        size="small"
        :icon="Workflow"
        @click="$router.push(individualLink(details.run, best.id))"
        >{{ best.view.genes ? 'Open' : 'Open as graph' }}</ElButton
      >
    </template>
    <EmptyState v-if="details.leader === null" :icon="Sprout" title="Nothing is scored yet" />
    <template v-else-if="best">
      <div class="stack about">
        <p class="muted small">
          Individual {{ best.id }}, generation {{ formatCount(best.generation) }}:
          {{ formatFitness(best.objectives, best.fitness) }}
        </p>
        <p v-if="best.hasTable" class="small">
          <template v-if="validation"
            >Validation: <strong>{{ validation }}</strong>.
          </template>
          <RouterLink :to="{ query: { tab: 'Fit' } }">See the fit</RouterLink>
        </p>
        <IndividualFaults :individual="best" />
        <TabStrip
          v-if="hasTask"
          v-model="shown"
          :tabs="['In action', 'Design']"
          label="Views of the best"
          class="views small"
        />
      </div>
      <ReplayPlayer v-if="hasTask && shown === 'In action'" :id="best.id" :run="details.run" is-brief />
      <DesignPreview v-else :individual="best" />
    </template>
    <PendingState v-else :error="error" />
  </PanelBox>
</template>

<style scoped>
.about {
  flex: none;
  gap: var(--space-2);
  padding: var(--space-3) var(--space-4) 0;
}

.views {
  margin-top: calc(-1 * var(--space-2));
  border-bottom: 1px solid var(--border);
}
</style>
