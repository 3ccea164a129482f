<script setup lang="ts">
import { Sprout } from '@lucide/vue'
import { computed, defineAsyncComponent, type Component } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import EmptyState from '#renderer/ui/EmptyState.vue'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PageFrame from '#renderer/ui/PageFrame.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import StatusBadge from '#renderer/ui/StatusBadge.vue'
import TabStrip from '#renderer/ui/TabStrip.vue'
import { useAddress } from '#renderer/useAddress.ts'
import { MAP_ELITES } from '#shared/subjects/map.ts'
import { formatCount } from '#shared/numbers.ts'
import { REASON_WORDS } from '#shared/subjects/runs.ts'
import ChoosingTab from '../byEye/ChoosingTab.vue'
import FrontTab from '../dashboard/FrontTab.vue'
import HealthTab from '../dashboard/HealthTab.vue'
import LandscapeTab from '../dashboard/LandscapeTab.vue'
import MeasuresTab from '../dashboard/MeasuresTab.vue'
import OperatorsTab from '../dashboard/OperatorsTab.vue'
import SpeciesTab from '../dashboard/SpeciesTab.vue'
import TraitsTab from '../dashboard/TraitsTab.vue'
import FitTab from '../fit/FitTab.vue'
import SizesTab from '../fit/SizesTab.vue'
import WorkersTab from '../fleet/WorkersTab.vue'
import MapTab from '../map/MapTab.vue'
import GalleryTab from '../gallery/GalleryTab.vue'
import PopulationTab from '../population/PopulationTab.vue'
import ReplayTab from '../replay/ReplayTab.vue'
import LikenessTab from '../reproduction/LikenessTab.vue'
import RunMenu from '../runs/RunMenu.vue'
import OverviewTab from './OverviewTab.vue'
import PluginGate from './PluginGate.vue'
import RunControls from './RunControls.vue'
import RunLog from './RunLog.vue'
import SpeedControl from './SpeedControl.vue'

const LineageTab = defineAsyncComponent(() => import('../lineage/LineageTab.vue'))

interface Tab {
  name: string
  component: Component
  /** Whether it charts whole populations, which a run has only once it has begun, and until it is pruned. */
  needsPopulations?: boolean
  needsScores?: boolean
  extra?: object
}

const props = defineProps<{ run: number }>()
const { choices, choose } = useAddress({ tab: 'Overview' })
const { data: details, error, refresh } = useQuery('run.get', () => ({ run: props.run }), { live: true })
const { data: pending } = useQuery('plugins.pending', () => ({ run: props.run }))
const { data: traits, error: traitsError } = useQuery('run.traits', () => ({ run: props.run }))
const { data: fleet } = useQuery('run.fleet', () => ({ run: props.run }), { live: true })

const tabs = computed((): Tab[] => {
  const charts = (name: string, component: Component, extra?: object): Tab[] => [
    { name, component, needsPopulations: true, extra },
  ]
  const { title = '', traits: list = [] } = traits.value ?? {}
  // With no scores there is nothing to chart.
  if (details.value?.isByEye)
    return [
      { name: 'Choose', component: ChoosingTab, extra: { refresh } },
      { name: 'Population', component: PopulationTab, extra: { class: 'tab' } },
      { name: 'Lineage', component: LineageTab, extra: { class: 'tab' } },
      {
        name: 'Log',
        component: RunLog,
        extra: { class: 'tab', details: undefined, run: props.run, individuals: details.value.individuals },
      },
    ]
  return [
    { name: 'Overview', component: OverviewTab, extra: { hasTask: traits.value?.hasTask } },
    ...(details.value?.search.algorithm === MAP_ELITES
      ? charts('Map', MapTab, { hasPictures: traits.value?.preview === 'picture' })
      : []),
    ...(traits.value?.hasTable
      ? [
          { name: 'Fit', component: FitTab, needsScores: true },
          { name: 'Error by size', component: SizesTab, needsScores: true },
        ]
      : []),
    ...(traits.value?.hasTarget ? [{ name: 'Likeness', component: LikenessTab, needsScores: true }] : []),
    ...(traits.value?.hasTask ? [{ name: 'Replay', component: ReplayTab, needsScores: true }] : []),
    ...(traits.value?.preview ? charts('Gallery', GalleryTab, { class: 'tab' }) : []),
    { name: 'Population', component: PopulationTab, extra: { class: 'tab' } },
    ...(details.value?.search.algorithm === 'speciated'
      ? [{ name: 'Species', component: SpeciesTab, needsScores: true }]
      : []),
    ...(traits.value?.hasMeasures ? charts('Measures', MeasuresTab) : []),
    ...charts('Health', HealthTab),
    ...charts('Operators', OperatorsTab),
    ...(list.length > 0 ? charts(title, TraitsTab, { traits: traits.value }) : []),
    ...(list.filter(({ isAxis }) => isAxis).length >= 2
      ? charts('Landscape', LandscapeTab, { traits: traits.value })
      : []),
    ...(details.value?.isPareto ? charts('Front', FrontTab) : []),
    { name: 'Lineage', component: LineageTab, extra: { class: 'tab' } },
    ...(fleet.value ? [{ name: 'Workers', component: WorkersTab, extra: { fleet: fleet.value } }] : []),
  ]
})
/** Which tabs there are is not known until the traits have come. */
const tab = computed(
  () =>
    tabs.value.find(({ name }) => name === choices.value.tab) ??
    (traits.value || traitsError.value ? tabs.value[0] : undefined),
)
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
    <template v-if="details" #actions
      ><RunControls :key="run" :details="details" :refresh="refresh" /><RunMenu
        :key="`menu ${run}`"
        :run="details"
        is-subject
        @changed="refresh"
        @deleted="$router.push('/runs')"
    /></template>

    <PluginGate v-if="pending" :request="pending" />
    <PendingState v-else-if="!details || !tab" :error="error" />
    <template v-else>
      <div class="row page-tabs">
        <TabStrip
          :model-value="tab.name"
          :tabs="tabs.map(({ name }) => name)"
          label="Parts of the run"
          @update:model-value="choose({ tab: $event }, true)"
        />
        <SpeedControl v-if="!details.isByEye && details.reason !== 'target'" :details="details" />
      </div>
      <NoticeBar v-if="details.status === 'failed' && details.reason" tone="error" class="failure">
        The run ended because {{ REASON_WORDS[details.reason] }}. {{ details.error?.slice(0, 600) }}
      </NoticeBar>
      <NoticeBar v-if="details.status === 'paused' && details.error" tone="warning">
        The run paused because it could not be saved. Resume goes on from the last saved generation, and the
        Log has the cause.
      </NoticeBar>
      <NoticeBar v-if="details.status === 'interrupted'" tone="warning">
        This run was cut off without warning. Resume goes on from the last saved generation.
      </NoticeBar>
      <NoticeBar v-if="details.status === 'running' && fleet?.obstacle" tone="warning">{{
        fleet.obstacle
      }}</NoticeBar>
      <NoticeBar v-if="tab.needsPopulations && details.prunedBefore > 0" tone="info">
        This run was pruned, so charts of its populations begin at generation
        {{ formatCount(details.prunedBefore) }}.
      </NoticeBar>
      <EmptyState
        v-if="(tab.needsPopulations || tab.needsScores) && details.individuals === 0"
        :icon="Sprout"
        title="Nothing is scored yet"
      />
      <component
        :is="tab.component"
        v-else
        :key="`${tab.name} ${run}`"
        :details="details"
        v-bind="tab.extra"
      />
    </template>
  </PageFrame>
</template>

<style scoped>
.tab {
  flex: 1;
}

.page-tabs {
  justify-content: space-between;
}
</style>
