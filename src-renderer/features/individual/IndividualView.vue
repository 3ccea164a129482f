<script setup lang="ts">
import { GitFork } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import { RouterLink, useRouter } from 'vue-router'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { lineageLink, runLink } from '#renderer/links.ts'
import { offerCommands } from '#renderer/ui/commands.ts'
import PageFrame from '#renderer/ui/PageFrame.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import TabStrip from '#renderer/ui/TabStrip.vue'
import { useAddress } from '#renderer/useAddress.ts'
import ExportCodeButton from '../files/ExportCodeButton.vue'
import FitPanels from '../fit/FitPanels.vue'
import TypesetFormula from '../formula/TypesetFormula.vue'
import ReplayPanel from '../replay/ReplayPanel.vue'
import PluginGate from '../run/PluginGate.vue'
import BreedButton from './BreedButton.vue'
import IndividualFaults from './IndividualFaults.vue'
import IndividualPanels from './IndividualPanels.vue'
import StarButton from './StarButton.vue'
import { changesTo } from './useChanges.ts'

const TABS: readonly string[] = ['Inspect', 'Fit', 'Replay', 'Compare', 'What if', 'What matters']

const props = defineProps<{ run: number; id: number }>()
const { data: individual, error } = useQuery('individual.get', () => ({ run: props.run, id: props.id }))
const { data: details } = useQuery('run.get', () => ({ run: props.run }), { live: true })
const { data: pending } = useQuery('plugins.pending', () => ({ run: props.run }))
const { choices, choose } = useAddress({ tab: TABS[0], against: '' })

const tabs = computed(() =>
  TABS.filter(
    (name) =>
      (name !== 'Fit' || individual.value?.hasTable) &&
      (name !== 'Replay' || individual.value?.hasTask) &&
      (name !== 'What matters' || !details.value?.isByEye),
  ),
)

const changes = computed(() => (choices.value.tab === 'What if' ? changesTo(props.run, props.id).value : []))

const router = useRouter()
offerCommands(() => [
  {
    label: 'Lineage',
    icon: GitFork,
    words: 'ancestors family',
    act: () => router.push(lineageLink(props.run, props.id)),
  },
])

const trail = computed(() => [
  { label: 'Runs', to: '/runs' },
  { label: `Run ${props.run}${details.value ? `: ${details.value.name}` : ''}`, to: runLink(props.run) },
])
</script>

<template>
  <PageFrame :title="`Individual ${id}`" :trail="trail">
    <template v-if="individual" #badge
      ><StarButton :id="id" :key="id" :run="run" :is-starred="individual.isStarred"
    /></template>
    <template #actions
      ><ExportCodeButton
        v-if="individual?.view.network"
        :run="run"
        :individual="individual"
        is-large
      /><BreedButton
        v-if="details && individual && !details.isByEye"
        :id="id"
        :details="details"
        :changes="changes"
      /><ElButton :tag="RouterLink" :to="lineageLink(run, id)" :icon="GitFork">Lineage</ElButton></template
    >
    <TabStrip
      :model-value="choices.tab"
      :tabs="tabs"
      label="Ways to study it"
      class="page-tabs"
      @update:model-value="choose({ tab: $event }, true)"
    />
    <PluginGate v-if="pending" :request="pending" />
    <PendingState v-else-if="!individual || !details" :error="error" />
    <template v-else>
      <IndividualFaults :individual="individual" />
      <FitPanels v-if="choices.tab === 'Fit'" :id="id" :key="run" :run="run" role="tabpanel" aria-label="Fit">
        <div v-if="individual.formula" class="formula" tabindex="0" role="group" aria-label="Its formula">
          <TypesetFormula :formula="individual.formula" />
        </div>
      </FitPanels>
      <ReplayPanel v-else-if="choices.tab === 'Replay'" :id="id" :run="run" role="tabpanel" />
      <IndividualPanels
        v-else
        :key="`${run}/${id}`"
        role="tabpanel"
        :aria-label="choices.tab"
        :details="details"
        :individual="individual"
        :tab="choices.tab"
        :against="choices.against || String(individual.parents[0] ?? '')"
        @update:against="choose({ against: $event })"
      />
    </template>
  </PageFrame>
</template>

<style scoped>
.formula {
  max-height: 22vh;
  overflow: auto;
}
</style>
