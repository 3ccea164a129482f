<script setup lang="ts">
import { Sprout, Workflow } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { individualLink } from '#renderer/links.ts'
import EmptyState from '#renderer/ui/EmptyState.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { formatCount, formatFitness } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/runs.ts'
import DesignPreview from '../individual/DesignPreview.vue'
import IndividualFaults from '../individual/IndividualFaults.vue'

const props = defineProps<{ details: RunDetails }>()
const { data: best, error } = useQuery(
  'individual.get',
  () => (props.details.leader === null ? undefined : { run: props.details.run, id: props.details.leader }),
  { smooth: true },
)
const title = computed(() => {
  if (best.value?.failure) return 'First failure'
  if (best.value?.brokenRules.length) return 'Nearest miss'
  return props.details.isPareto ? `Best on ${props.details.objectives[0].name}` : 'Best design'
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
        <IndividualFaults :individual="best" />
      </div>
      <DesignPreview :individual="best" />
    </template>
    <PendingState v-else :error="error" />
  </PanelBox>
</template>

<style scoped>
.about {
  flex: none;
  padding: var(--space-3) var(--space-4) 0;
}
</style>
