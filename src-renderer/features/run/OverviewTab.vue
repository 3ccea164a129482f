<script setup lang="ts">
import { designLink } from '#renderer/links.ts'
import PanelBox from '#renderer/ui/PanelBox.vue'
import SettingsList from '#renderer/ui/SettingsList.vue'
import type { RunDetails } from '#shared/subjects/runs.ts'
import FitnessChart from '../dashboard/FitnessChart.vue'
import FrontChart from '../dashboard/FrontChart.vue'
import BestDesign from './BestDesign.vue'
import RunFigures from './RunFigures.vue'
import RunLog from './RunLog.vue'

defineProps<{ details: RunDetails; hasTask?: boolean }>()
</script>

<template>
  <RunFigures :details="details" />
  <div class="panels">
    <BestDesign :details="details" :has-task="hasTask" />

    <FrontChart v-if="details.isPareto" :details="details" />
    <FitnessChart v-else :details="details" />
    <PanelBox title="Settings">
      <template #tools
        ><RouterLink :to="designLink(details.file)" class="small">Open the project</RouterLink></template
      >
      <SettingsList
        :settings="{
          note: details.note || undefined,
          tags: details.tags.length > 0 ? details.tags : undefined,
          seed: details.seed,
          stop: details.stop,
          ...details.search,
          digest: details.digest || undefined,
        }"
      />
    </PanelBox>
    <RunLog :run="details.run" :individuals="details.individuals" />
  </div>
</template>

<style scoped>
.panels {
  display: grid;
  flex: 1;
  grid-template: minmax(280px, 7fr) minmax(130px, 3fr) / minmax(280px, 1fr) 2fr;
  gap: var(--space-4);
  min-height: 426px;
}
</style>
