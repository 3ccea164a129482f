<script setup lang="ts">
import { useQuery } from '#renderer/engine/useQuery.ts'
import { individualLink } from '#renderer/links.ts'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import type { ComparedGroup } from '#shared/subjects/comparison.ts'
import { formatFitness } from '#shared/numbers.ts'
import DesignPreview from '../individual/DesignPreview.vue'
import GroupName from './GroupName.vue'

const props = defineProps<{ group: ComparedGroup; place: number }>()
const { data: individual, error } = useQuery('individual.get', () =>
  props.group.best ? { run: props.group.best.run, id: props.group.best.id } : undefined,
)
</script>

<template>
  <PanelBox :title="`Best of ${group.name}`" flush>
    <template #title
      ><h3><GroupName :name="`Best of ${group.name}`" :place="place" /></h3
    ></template>
    <p v-if="!group.best" class="muted">
      {{
        group.runs.some(({ result }) => result !== null)
          ? 'It is gone, since its run was pruned.'
          : 'No run has a result.'
      }}
    </p>
    <template v-else-if="individual">
      <p class="muted small">
        <RouterLink :to="individualLink(group.best.run, individual.id)"
          >Run {{ group.best.run }}, individual {{ individual.id }}</RouterLink
        >:
        {{ formatFitness(individual.objectives, individual.fitness) }}
      </p>
      <DesignPreview :individual="individual" />
    </template>
    <PendingState v-else :error="error" />
  </PanelBox>
</template>

<style scoped>
p {
  padding: var(--space-3) var(--space-4) 0;
}
</style>
