<script setup lang="ts">
import { Dices, Sprout } from '@lucide/vue'
import { refDebounced } from '@vueuse/core'
import { computed, ref, shallowRef, watch } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import EmptyState from '#renderer/ui/EmptyState.vue'
import IconButton from '#renderer/ui/IconButton.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { tonesOf } from '#renderer/ui/syntax.ts'
import { SyntaxText } from '#renderer/ui/SyntaxText.ts'
import TabStrip from '#renderer/ui/TabStrip.vue'
import type { DraftSample } from '#shared/subjects/drafts.ts'
import { fieldsOf } from '#shared/editing/document.ts'
import type { GenomeView } from '#shared/views/genomeView.ts'
import { EVALUATOR_PREVIEW, languageOf } from '#shared/subjects/pictures.ts'
import GeneRow from '../../individual/GeneRow.vue'
import GenomeGraph from '../../individual/graph/GenomeGraph.vue'
import PictureView from '../../pictures/PictureView.vue'
import { useRepresentationForm } from '../kinds.ts'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'
import LibraryMap from './LibraryMap.vue'
import SpaceSummary from './SpaceSummary.vue'

const MOST_NODES_SHOWN = 300
const MOST_CHARACTERS_SHOWN = 4000

const editor = useEditor()
const feedback = useFeedback()
const form = useRepresentationForm()
const seed = ref(1)
const shown = ref('Samples')
const tabs = computed(() => form.value?.previews ?? ['Samples'])
watch(tabs, (offered) => offered.includes(shown.value) || (shown.value = offered[0]))
const { data: answer } = useQuery(
  'draft.samples',
  () => feedback.draft && { ...feedback.draft, count: 3, seed: seed.value },
  { smooth: true },
)

/** Half a word is often an error, and the panel should not go blank for it. */
const samples = shallowRef<DraftSample[]>([])
watch(answer, (drawn) => drawn?.length && (samples.value = drawn))
const tones = computed(() =>
  samples.value.map(({ view, picture }) => tonesOf(view.text, languageOf(picture))),
)
/** Samples are not scored, so such a project's have no pictures. */
const isDrawnByEvaluator = computed(() => fieldsOf(editor.project.preview).kind === EVALUATOR_PREVIEW)
const isPictured = computed(
  () => !isDrawnByEvaluator.value && samples.value.some(({ picture }) => picture && picture.kind !== 'text'),
)
const isOutdated = computed(() => answer.value?.length === 0)
/** Drawing a graph takes long enough to be felt between keys. */
const first = refDebounced(
  computed(() => samples.value.at(0)?.view),
  120,
)

const macro = computed(() => (editor.entry?.group === 'macros' ? editor.entry.name : undefined))
function pick(view: GenomeView, node: number | undefined): void {
  if (node === undefined || !form.value?.hasLinkedSamples) return
  editor.tab = 'Structure'
  if (view.genes) editor.gene = node
  else editor.entry = { group: 'macros', name: view.nodes[node].kind }
}
</script>

<template>
  <PanelBox title="Preview" flush>
    <template #title><TabStrip v-model="shown" :tabs="tabs" label="Preview" /></template>
    <template #tools
      ><IconButton :icon="Dices" label="Reroll" :disabled="shown === 'Map'" @click="seed++"
    /></template>
    <p v-if="isOutdated && samples.length > 0 && shown !== 'Map'" class="small outdated" role="status">
      From before the errors below.
    </p>
    <LibraryMap v-if="shown === 'Map'" />
    <EmptyState v-else-if="samples.length === 0" :icon="Sprout" title="No samples yet"
      ><p>They appear as soon as the structure has no errors.</p></EmptyState
    >
    <GenomeGraph
      v-else-if="shown === 'Graph' && first"
      :view="first"
      :chosen="first.nodes.filter(({ kind }) => kind === macro).map(({ id }) => id)"
      @pick-node="pick(first, $event)"
      @pick-frame="editor.entry = { group: 'sections', name: first.frames[$event].section }"
    />
    <ul
      v-else-if="shown === 'Ranges'"
      class="stack list"
      tabindex="0"
      aria-label="A sample against its ranges"
    >
      <li v-for="gene in first?.genes" :key="gene.name"><GeneRow :gene="gene" /></li>
    </ul>
    <div v-else class="stack list" tabindex="0" role="group" aria-label="Random samples">
      <p v-if="isDrawnByEvaluator && samples[0]?.picture?.kind === 'missing'" class="muted small">
        {{ samples[0].picture.reason }}
      </p>
      <div
        v-for="({ view, picture, brokenRules }, index) in samples"
        :key="index"
        role="group"
        :aria-label="`Sample ${index + 1}`"
      >
        <PictureView
          v-if="isPictured"
          class="sample"
          :picture="picture"
          :label="`Picture of sample ${index + 1}`"
        />
        <component :is="isPictured ? 'details' : 'div'">
          <summary v-if="isPictured" class="muted small">Text</summary>
          <pre
            v-if="!form?.hasLinkedSamples"
          ><SyntaxText :text="view.text.slice(0, MOST_CHARACTERS_SHOWN)" :tones="tones[index]" />{{ view.text.length > MOST_CHARACTERS_SHOWN ? '…' : '' }}</pre>
          <pre
            v-else
          ><span v-for="{ id, span, kind } in view.nodes.slice(0, MOST_NODES_SHOWN)" :key="id" :class="{ chosen: kind === macro }" :title="kind" @click="pick(view, id)"><SyntaxText :text="view.text.slice(span[0], Math.min(span[1], span[0] + 2000))" :tones="tones[index]" :start="span[0]" /></span></pre>
          <p v-if="form?.hasLinkedSamples && view.nodes.length > MOST_NODES_SHOWN" class="muted small">
            And {{ view.nodes.length - MOST_NODES_SHOWN }} more nodes.
          </p>
        </component>
        <p v-if="brokenRules.length > 0" class="small broken">Breaks {{ brokenRules.join('; ') }}</p>
      </div>
    </div>
    <SpaceSummary v-if="feedback.survey" :survey="feedback.survey" />
  </PanelBox>
</template>

<style scoped>
.list {
  flex: 1;
  padding: var(--space-3);
  overflow: auto;
  contain: strict;
}

pre {
  min-height: 36px;
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius-small);
  background: var(--sunken);
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}

.sample {
  height: 170px;
  border-radius: var(--radius-small);
  background: var(--sunken);
}

summary {
  cursor: pointer;
}

span {
  padding: 2px 0;
  cursor: pointer;
}

span:hover,
.chosen {
  background: var(--accent-soft);
  color: var(--accent);
}

.broken,
.outdated {
  color: var(--warning);
}

.outdated {
  position: absolute;
  z-index: 1;
  bottom: 0;
  width: 100%;
  padding: 2px var(--space-3);
  background: var(--warning-soft);
}
</style>
