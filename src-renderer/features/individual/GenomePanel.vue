<script setup lang="ts">
import { ArrowDownToDot, FoldVertical, UnfoldVertical } from '@lucide/vue'
import { computed, ref, useTemplateRef, watch } from 'vue'
import { remembered } from '#renderer/remembered.ts'
import IconButton from '#renderer/ui/IconButton.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { graphPicture, type Picture } from '#renderer/ui/pictures.ts'
import TabStrip from '#renderer/ui/TabStrip.vue'
import { activeFlow, type GenomeView } from '#shared/views/genomeView.ts'
import { genomeGraph } from '#shared/views/graphFormats.ts'
import ExportMenu from '../files/ExportMenu.vue'
import { drawingsOf, type Overlay } from './graph/drawings.ts'
import { genePicture } from './genePicture.ts'
import GeneValues from './GeneValues.vue'
import GenomeGraph from './graph/GenomeGraph.vue'
import type { Selection } from './useSelection.ts'

const props = defineProps<
  Overlay & {
    view: GenomeView
    name: string
    collapsed: Set<number>
  }
>()
const emit = defineEmits<{
  select: [selection: Selection | undefined]
  toggleFrame: [id: number]
  collapse: [frames: number[]]
}>()
const graph = useTemplateRef('graph')
const drawings = computed(() => drawingsOf(props.view))
const preferred = remembered('drawing', '')
const drawing = computed(
  () => drawings.value.find(({ name }) => name === preferred.value) ?? drawings.value[0],
)
const drawn = computed(() => drawing.value.nodes(props.view))
/** What is exported is what is drawn. */
const exported = (): GenomeView =>
  drawing.value.exported?.(props.view) ??
  (drawn.value.length < props.view.nodes.length ? { ...props.view, ...activeFlow(props.view) } : props.view)
const query = ref('')
const matches = computed(() => {
  const wanted = query.value.trim().toLowerCase()
  return wanted === ''
    ? []
    : drawn.value
        .filter(({ id, label, kind }) =>
          `${label}\n${kind}\n${props.view.grid?.[id].name ?? ''}`.toLowerCase().includes(wanted),
        )
        .map(({ id }) => id)
})
const place = computed(() => (props.chosen.length === 1 ? matches.value.indexOf(props.chosen[0]) : -1))
const pickNode = (node: number | undefined, slot?: number): void =>
  emit('select', node === undefined ? undefined : { node, slot })
watch(query, () => pickNode(matches.value[0]))

const marked = computed(() =>
  props.view.nodes.filter(({ id }) => props.marks?.parts[id].some(Boolean)).map(({ id }) => id),
)
const nextMarked = (): void =>
  pickNode(marked.value.find((id) => id > (props.chosen[0] ?? -1)) ?? marked.value[0])

/** Every frame within a chain; or if there are none, the chains. */
function collapseAll(): void {
  const inner = props.view.frames.filter(({ parent }) => parent !== undefined)
  emit(
    'collapse',
    (inner.length > 0 ? inner : props.view.frames).map(({ id }) => id),
  )
}

function picture(): Picture {
  const canvas = graph.value?.canvas?.drawn()
  return canvas ? graphPicture(canvas) : genePicture(props.view.genes ?? [], props.marks)
}
</script>

<template>
  <PanelBox :title="view.genes ? 'Genes' : 'Graph'" :class="{ large: drawing.isLarge }" flush>
    <template v-if="drawings.length > 1" #title>
      <TabStrip
        :model-value="drawing.name"
        :tabs="drawings.map((one) => one.name)"
        label="Ways to draw it"
        @update:model-value="preferred = $event"
      />
    </template>
    <template #tools>
      <span class="muted small" role="status">{{
        query.trim() && (place < 0 ? `${matches.length} found` : `${place + 1} of ${matches.length}`)
      }}</span>
      <input
        v-model="query"
        class="input"
        type="search"
        placeholder="Search"
        aria-label="Search. Enter goes to the next match."
        @keydown.enter="pickNode(matches.at((place + ($event.shiftKey ? -1 : 1)) % matches.length))"
      />
      <IconButton
        v-if="marked.length > 0"
        :icon="ArrowDownToDot"
        label="Go to the next coloured part"
        @click="nextMarked"
      />
      <template v-if="view.frames.length > 0">
        <IconButton
          v-if="collapsed.size > 0"
          :icon="UnfoldVertical"
          label="Expand all frames"
          @click="emit('collapse', [])"
        />
        <IconButton v-else :icon="FoldVertical" label="Collapse all frames" @click="collapseAll" />
      </template>
      <ExportMenu :name="name" :text="view.text" :graph="() => genomeGraph(exported())" :picture="picture" />
    </template>
    <GeneValues v-if="view.genes" :genes="view.genes" :chosen="chosen" :marks="marks" @pick="pickNode" />
    <GenomeGraph
      v-else
      ref="graph"
      v-bind="{ view, chosen, chosenSlot, values, collapsed, marks, drawing }"
      @pick-node="pickNode"
      @pick-frame="emit('select', { frame: $event })"
      @toggle-frame="emit('toggleFrame', $event)"
    />
  </PanelBox>
</template>

<style scoped>
.input {
  width: 120px;
  height: 26px;
}
</style>
