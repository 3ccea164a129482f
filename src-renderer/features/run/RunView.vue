<script setup lang="ts">
import { defineAsyncComponent } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { designLink } from '#renderer/links.ts'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PageFrame from '#renderer/ui/PageFrame.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import SettingsList from '#renderer/ui/SettingsList.vue'
import StatusBadge from '#renderer/ui/StatusBadge.vue'
import TabStrip from '#renderer/ui/TabStrip.vue'
import { useAddress } from '#renderer/useAddress.ts'
import { REASON_WORDS } from '#shared/runs.ts'
import PopulationTab from '../population/PopulationTab.vue'
import BestDesign from './BestDesign.vue'
import ChartPanel from './ChartPanel.vue'
import RunControls from './RunControls.vue'
import RunFigures from './RunFigures.vue'
import RunLog from './RunLog.vue'

const TABS: readonly string[] = ['Overview', 'Population', 'Lineage']
const LineageTab = defineAsyncComponent(() => import('../lineage/LineageTab.vue'))

const { choices, choose } = useAddress({ tab: TABS[0] })
const props = defineProps<{ run: number }>()
const { data: details, error, refresh } = useQuery('run.get', () => ({ run: props.run }), { live: true })
</script>

<template>
  <PageFrame
    :title="details ? `Run ${run}: ${details.name}` : `Run ${run}`"
    :trail="[{ label: 'Runs', to: '/runs' }]"
  >
    <template v-if="details" #badge>
      <span role="status" aria-label="Run status"><StatusBadge :status="details.status" /></span>
      <span v-if="details.status === 'finished' && details.reason" class="muted clipped"
        >because {{ REASON_WORDS[details.reason] }}</span
      >
    </template>
    <template #middle
      ><TabStrip
        :model-value="choices.tab"
        :tabs="TABS"
        label="Parts of the run"
        @update:model-value="choose({ tab: $event }, true)"
    /></template>
    <template v-if="details" #actions
      ><RunControls :key="run" :details="details" :refresh="refresh"
    /></template>

    <PendingState v-if="!details" :error="error" />
    <template v-else>
      <NoticeBar v-if="details.status === 'failed' && details.reason" tone="error" class="failure">
        The run ended because {{ REASON_WORDS[details.reason] }}. {{ details.error?.slice(0, 600) }}
      </NoticeBar>
      <NoticeBar v-if="details.status === 'interrupted'" tone="warning">
        The process that ran this ended without warning. Resume goes on from the last saved generation.
      </NoticeBar>
      <PopulationTab
        v-if="choices.tab === 'Population'"
        :key="`population ${run}`"
        class="tab"
        :details="details" />
      <LineageTab
        v-else-if="choices.tab === 'Lineage'"
        :key="`lineage ${run}`"
        class="tab"
        :details="details" />
      <template v-else>
        <RunFigures :details="details" />
        <div :key="run" class="panels">
          <BestDesign :details="details" />
          <ChartPanel :details="details" />
          <PanelBox title="Settings">
            <template #tools
              ><RouterLink :to="designLink(details.file)" class="small"
                >Open the project</RouterLink
              ></template
            >
            <SettingsList
              :settings="{
                seed: details.seed,
                stop: details.stop,
                ...details.search,
                digest: details.digest || undefined,
              }"
            />
          </PanelBox>
          <RunLog :run="run" :individuals="details.individuals" /></div></template></template
  ></PageFrame>
</template>

<style scoped>
.tab {
  flex: 1;
}

.panels {
  display: grid;
  flex: 1;
  grid-template: minmax(280px, 7fr) minmax(150px, 3fr) / minmax(280px, 1fr) 2fr;
  gap: var(--space-4);
  min-height: 446px;
}
</style>
