<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import { remembered } from '#renderer/remembered.ts'
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { Knockout, Variant } from '#shared/subjects/lineage.ts'
import { languageOf } from '#shared/subjects/pictures.ts'
import type { IndividualDetails, RunDetails } from '#shared/subjects/runs.ts'
import FormulaPanel from '../formula/FormulaPanel.vue'
import ComparePanel from './ComparePanel.vue'
import DiffText from './DiffText.vue'
import FlowSelection from './FlowSelection.vue'
import GenomePanel from './GenomePanel.vue'
import { lossMarks } from './marks.ts'
import MattersPanel from './MattersPanel.vue'
import NetworkSelection from './network/NetworkSelection.vue'
import ProbePanel from './network/ProbePanel.vue'
import { useProbe } from './network/useProbe.ts'
import PicturePanel from './PicturePanel.vue'
import PrintedText from './PrintedText.vue'
import RecordPanel from './RecordPanel.vue'
import SelectionPanel from './SelectionPanel.vue'
import { useChanges } from './useChanges.ts'
import { useComparison } from './useComparison.ts'
import { useSelection } from './useSelection.ts'
import WhatIfPanel from './WhatIfPanel.vue'

const props = defineProps<{ details: RunDetails; individual: IndividualDetails; tab: string }>()
const against = defineModel<string>('against', { required: true })
const run = computed(() => props.details.run)
const { changes, changed, error: changeError, sound } = useChanges(run.value, props.individual.id)
/** A network is drawn as it is edited. */
const edited = computed(() =>
  props.tab === 'What if' && sound.value?.view.network ? sound.value : undefined,
)
const view = computed(() => edited.value?.view ?? props.individual.view)
const { selection, chosen } = useSelection(() => view.value)
const picked = computed(() => (selection.value && 'node' in selection.value ? selection.value : undefined))
const chosenSlot = computed(() => view.value.network && picked.value?.slot)
const probe = useProbe(
  run.value,
  props.individual.id,
  () => view.value.network,
  () => edited.value?.changes ?? [],
)
const isProbed = computed(() => !['Compare', 'What matters'].includes(props.tab))
const values = computed(() => (isProbed.value ? probe.values : undefined))
const collapsed = shallowRef(new Set<number>())

const {
  other,
  error: comparisonError,
  marks: differences,
} = useComparison(
  () => run.value,
  () => props.individual,
  () => (props.tab === 'Compare' ? against.value : ''),
)
const knockouts = remembered<Knockout[] | undefined>(
  `knockouts ${run.value} ${props.individual.id}`,
  undefined,
)
const objective = ref(0)
const variant = shallowRef<Variant>()
const isPictured = computed(() => props.individual.picture && props.individual.picture.kind !== 'text')

const marks = computed(() =>
  props.tab === 'What matters'
    ? knockouts.value && lossMarks(view.value, knockouts.value, objective.value)
    : differences.value,
)
function pickNode(node: number | undefined, slot?: number): void {
  selection.value = node === undefined ? undefined : { node, slot }
}
function toggleFrame(frame: number): void {
  const frames = new Set(collapsed.value)
  collapsed.value = frames.delete(frame) ? frames : frames.add(frame)
}
</script>

<template>
  <div
    class="panels"
    :class="{
      across: view.grid || view.network,
      network: view.network,
      pictured: isPictured,
      genes: view.genes,
    }"
  >
    <div v-if="individual.formula" class="stack formula">
      <FormulaPanel :run="run" :individual="individual" />
    </div>
    <GenomePanel
      class="genome"
      v-bind="{ view, chosen, chosenSlot, values, collapsed, marks }"
      :name="`run-${run}-individual-${individual.id}`"
      @select="selection = $event"
      @toggle-frame="toggleFrame"
      @collapse="collapsed = new Set($event)"
    />

    <PicturePanel
      v-if="isPictured"
      class="preview"
      v-bind="{ run, individual, other }"
      :changes="tab === 'What if' ? sound?.changes : undefined"
      :drawn="variant?.picture"
    />
    <PanelBox v-if="other" class="texts" :title="`Changes from ${other.id}`" flush>
      <DiffText :before="other.view" :after="view" v-bind="{ chosen, chosenSlot }" @pick-node="pickNode" />
    </PanelBox>
    <div v-else class="stack texts">
      <ProbePanel
        v-if="view.network && isProbed"
        :network="view.network"
        :probe="probe"
        :has-table="individual.hasTable"
        @set="Object.assign(probe, $event)"
      />
      <PanelBox v-if="edited" title="After the changes" flush
        ><DiffText
          :before="individual.view"
          :after="view"
          v-bind="{ chosen, chosenSlot }"
          @pick-node="pickNode"
      /></PanelBox>
      <PrintedText
        v-else
        v-bind="{ view, chosen, chosenSlot }"
        :language="languageOf(individual.picture)"
        @pick-node="pickNode"
      />
      <PanelBox v-if="tab === 'What if' && changed && !view.network" title="After the changes" flush
        ><DiffText :before="view" :after="changed"
      /></PanelBox>
    </div>

    <ComparePanel
      v-if="tab === 'Compare'"
      v-model="against"
      v-bind="{ run, individual, other }"
      :error="comparisonError"
    />
    <WhatIfPanel
      v-else-if="tab === 'What if'"
      v-model="changes"
      v-model:variant="variant"
      v-bind="{ details, individual, changed }"
      :part="picked?.node"
      :place="picked?.slot"
      :edited="view.network"
      :error="changeError"
      @pick="pickNode"
    />
    <MattersPanel
      v-else-if="tab === 'What matters'"
      v-model="knockouts"
      v-model:objective="objective"
      v-bind="{ run, individual }"
      @pick="pickNode"
    />
    <div v-show="!['Compare', 'What if', 'What matters'].includes(tab)" class="stack">
      <RecordPanel class="record" :run="run" :individual="individual" />
      <FlowSelection v-if="view.grid" :view="view" :node="picked?.node" @pick="pickNode" />
      <NetworkSelection
        v-else-if="view.network"
        :network="view.network"
        :part="picked"
        :values="values"
        @pick="pickNode"
      />
      <SelectionPanel
        v-else-if="!view.genes"
        v-model="selection"
        v-bind="{ view, collapsed }"
        :count="chosen.length"
        :file="details.file"
        @toggle-frame="toggleFrame"
      />
    </div>
  </div>
</template>

<style scoped>
.panels {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 2fr) minmax(0, 1fr) 290px;
  gap: var(--space-4);
  min-height: 400px;
}

.panels > .stack {
  gap: var(--space-4);
}

.panels > .stack > * {
  flex: 2 1 0;
}

.panels > .stack > .record {
  flex-grow: 3;
}

/* A graph that runs from left to right needs the width, so the rest lies above and below it. */
.across {
  grid-template: fit-content(25%) minmax(260px, 1fr) 130px / minmax(0, 1fr) 290px;
  min-height: 580px;
}

.across.network {
  grid-template-rows: 0 minmax(260px, 1fr) minmax(190px, 28%);
}

.across > * {
  grid-area: 1 / 2 / 4;
}

.across > .formula {
  grid-area: 1 / 1;
}

.panels > .formula > * {
  flex: 1 1 auto;
}

.across > .genome {
  grid-area: 2 / 1;
}

.across > .genome:is(:first-child, .large) {
  grid-row: 1 / 3;
}

.across:has(> .large) > .formula {
  display: none;
}

.across > .texts {
  grid-area: 3 / 1;
}

.across > .stack.texts {
  flex-direction: row;
}

/* A program keeps its graph's height, and has its picture above its text. */
.pictured:not(.across) {
  grid-template:
    'genome preview side' minmax(0, 3fr) 'genome texts side' minmax(0, 2fr) / minmax(0, 1fr)
    minmax(0, 1fr) 290px;
}

/* Of genes, the picture is the main thing. */
.pictured.genes {
  grid-template:
    'preview genome side' minmax(0, 1fr) 'preview texts side' minmax(0, 1fr) / minmax(0, 5fr)
    minmax(0, 3fr) 290px;
}

.pictured.across {
  grid-template:
    'formula formula side' fit-content(25%) 'genome genome side' minmax(220px, 1fr)
    'preview texts side' minmax(260px, 40%) / minmax(0, 1fr) minmax(0, 1fr) 290px;
}

.pictured.across.network > .texts {
  flex-direction: column;
}

.pictured > * {
  grid-area: side;
}

.pictured > .formula {
  grid-area: formula;
}

.pictured > .genome {
  grid-area: genome;
}

.pictured > .preview {
  grid-area: preview;
}

.pictured > .texts {
  grid-area: texts;
}
</style>
