<script setup lang="ts">
import { computed } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { runLink } from '#renderer/links.ts'
import PageFrame from '#renderer/ui/PageFrame.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import GeneValues from './GeneValues.vue'
import GenomeGraph from './GenomeGraph.vue'
import IndividualFaults from './IndividualFaults.vue'
import PrintedText from './PrintedText.vue'
import RecordPanel from './RecordPanel.vue'
import SelectionPanel from './SelectionPanel.vue'
import { useSelection } from './useSelection.ts'

const props = defineProps<{ run: number; id: number }>()
const { data: individual, error } = useQuery('individual.get', () => ({ run: props.run, id: props.id }))
const { data: details } = useQuery('run.get', () => ({ run: props.run }))
const { selection, chosen } = useSelection(() => individual.value?.view)

const trail = computed(() => [
  { label: 'Runs', to: '/runs' },
  { label: `Run ${props.run}${details.value ? `: ${details.value.name}` : ''}`, to: runLink(props.run) },
])
function pickNode(node: number | undefined): void {
  selection.value = node === undefined ? undefined : { node }
}
</script>

<template>
  <PageFrame :title="`Individual ${id}`" :trail="trail">
    <PendingState v-if="!individual" :error="error" />
    <template v-else>
      <IndividualFaults :individual="individual" />
      <div :key="`${run}/${id}`" class="panels">
        <GeneValues
          v-if="individual.view.genes"
          class="tall"
          :genes="individual.view.genes"
          :chosen="chosen"
          @pick-node="pickNode"
        />
        <PanelBox v-else title="Graph" class="tall" flush
          ><GenomeGraph
            :view="individual.view"
            :chosen="chosen"
            @pick-node="pickNode"
            @pick-frame="selection = { frame: $event }"
        /></PanelBox>
        <PrintedText class="tall" :view="individual.view" :chosen="chosen" @pick-node="pickNode" />
        <RecordPanel :class="{ tall: individual.view.genes }" :run="run" :individual="individual" />
        <SelectionPanel
          v-if="!individual.view.genes"
          v-model="selection"
          :view="individual.view"
          :count="chosen.length"
        />
      </div>
    </template>
  </PageFrame>
</template>

<style scoped>
.panels {
  display: grid;
  flex: 1;
  grid-template: fit-content(65%) minmax(0, 1fr) / minmax(0, 2fr) minmax(0, 1fr) 270px;
  gap: var(--space-4);
  min-height: 400px;
}

.tall {
  grid-row: span 2;
}
</style>
