<script setup lang="ts">
import { ArrowDownToDot, FoldVertical, UnfoldVertical } from '@lucide/vue'
import { computed, ref, useTemplateRef, watch } from 'vue'
import IconButton from '#renderer/ui/IconButton.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { graphPicture, type Picture } from '#renderer/ui/pictures.ts'
import type { GenomeView } from '#shared/genomeView.ts'
import { genomeGraph } from '#shared/graphFormats.ts'
import ExportMenu from '../files/ExportMenu.vue'
import { genePicture } from './genePicture.ts'
import GeneValues from './GeneValues.vue'
import GenomeGraph from './GenomeGraph.vue'
import type { Marks } from './marks.ts'
import type { Selection } from './useSelection.ts'

const props = defineProps<{
  view: GenomeView
  name: string
  chosen: readonly number[]
  collapsed: Set<number>
  marks?: Marks
}>()
const emit = defineEmits<{
  select: [selection: Selection | undefined]
  toggleFrame: [id: number]
  collapse: [frames: number[]]
}>()
const graph = useTemplateRef('graph')
const query = ref('')
const matches = computed(() => {
  const wanted = query.value.trim().toLowerCase()
  return wanted === ''
    ? []
    : props.view.nodes
        .filter(({ label, kind }) => `${label}\n${kind}`.toLowerCase().includes(wanted))
        .map(({ id }) => id)
})
const place = computed(() => (props.chosen.length === 1 ? matches.value.indexOf(props.chosen[0]) : -1))
const pickNode = (node: number | undefined, slot?: number): void =>
  emit('select', node === undefined ? undefined : { node, slot })
watch(matches, ([first]) => pickNode(first))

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
  const drawn = graph.value?.canvas?.drawn()
  return drawn ? graphPicture(drawn) : genePicture(props.view.genes ?? [], props.marks)
}
</script>

<template>
  <PanelBox :title="view.genes ? 'Genes' : 'Graph'" flush>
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
      <template v-if="!view.genes">
        <IconButton
          v-if="collapsed.size > 0"
          :icon="UnfoldVertical"
          label="Expand all frames"
          @click="emit('collapse', [])"
        />
        <IconButton v-else :icon="FoldVertical" label="Collapse all frames" @click="collapseAll" />
      </template>
      <ExportMenu :name="name" :text="view.text" :graph="() => genomeGraph(view)" :picture="picture" />
    </template>
    <GeneValues v-if="view.genes" :genes="view.genes" :chosen="chosen" :marks="marks" @pick="pickNode" />
    <GenomeGraph
      v-else
      ref="graph"
      v-bind="{ view, chosen, collapsed, marks }"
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
