<script setup lang="ts">
import { Maximize, ZoomIn, ZoomOut } from '@lucide/vue'
import cytoscape, { type Core } from 'cytoscape'
import { ElButton } from 'element-plus'
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { token, useTheme } from '#renderer/ui/theme.ts'
import type { GenomeView } from '#shared/genomeView.ts'
import { counted } from '#shared/numbers.ts'
import { graphElements, nodeKey } from './graphElements.ts'
import { graphStyle } from './graphStyle.ts'

const MARGIN = 24
/** A long program opens at its top, readable, rather than whole and too small to read. */
const OPENING_ZOOM = { least: 0.7, most: 1.25 }

const props = defineProps<{ view: GenomeView; chosen: readonly number[] }>()
const emit = defineEmits<{ pickNode: [id: number | undefined]; pickFrame: [id: number] }>()
const container = useTemplateRef('container')
const { repaints } = useTheme()
let graph: Core | undefined

function frame(leastZoom: number): void {
  if (!graph) return
  const { x1, y1, w, h } = graph.elements().boundingBox()
  const whole = Math.min((graph.width() - 2 * MARGIN) / w, (graph.height() - 2 * MARGIN) / h)
  const zoom = Math.min(Math.max(whole, leastZoom, graph.minZoom()), OPENING_ZOOM.most)
  const inset = (room: number, size: number): number => Math.max(MARGIN, (room - size * zoom) / 2)
  graph.viewport({
    zoom,
    pan: { x: inset(graph.width(), w) - x1 * zoom, y: inset(graph.height(), h) - y1 * zoom },
  })
}

function zoomBy(factor: number): void {
  graph?.zoom({
    level: graph.zoom() * factor,
    renderedPosition: { x: graph.width() / 2, y: graph.height() / 2 },
  })
}

function showChosen(): void {
  if (!graph) return
  const keys = new Set(props.chosen.map(nodeKey))
  const nodes = graph.nodes().filter((node) => keys.has(node.id()))
  graph.elements('.chosen').removeClass('chosen')
  nodes.union(nodes.connectedEdges()).addClass('chosen')
  if (nodes.length !== 1) return
  const { x, y } = nodes[0].renderedPosition()
  if (x < 0 || y < MARGIN || x > graph.width() || y > graph.height() - MARGIN) graph.center(nodes)
}

onMounted(async () => {
  // A canvas draws with whatever font is there at the time, and does not draw again.
  await Promise.allSettled(
    ['font-code', 'font-text'].map((font) => document.fonts.load(`12px ${token(font)}`)),
  )
  if (!container.value) return
  graph = cytoscape({
    container: container.value,
    elements: graphElements(props.view).map((element) => ({ ...element, pannable: true })),
    style: graphStyle(),
    layout: { name: 'preset', fit: false },
    minZoom: 0.02,
    maxZoom: 3,
    autoungrabify: true,
    autounselectify: true,
    boxSelectionEnabled: false,
  })
  graph.on('tap', ({ target }) =>
    target.data('frame') === undefined
      ? emit('pickNode', target.data('node'))
      : emit('pickFrame', target.data('frame')),
  )
  frame(OPENING_ZOOM.least)
})
onBeforeUnmount(() => graph?.destroy())
watch(() => props.chosen, showChosen)
watch(repaints, () => graph?.style(graphStyle()))
</script>

<template>
  <PanelBox title="Graph" flush>
    <template #tools>
      <span class="key muted small">next</span>
      <span class="key dashed muted small">reference</span>
      <ElButton size="small" :icon="ZoomOut" aria-label="Zoom out" title="Zoom out" @click="zoomBy(0.8)" />
      <ElButton size="small" :icon="ZoomIn" aria-label="Zoom in" title="Zoom in" @click="zoomBy(1.25)" />
      <ElButton size="small" :icon="Maximize" aria-label="Fit" title="Fit" @click="frame(0)" />
    </template>
    <div
      ref="container"
      class="graph"
      role="img"
      :aria-label="`A graph of ${counted(view.nodes.length, 'node')}`"
    />
  </PanelBox>
</template>

<style scoped>
.graph {
  position: relative;
  flex: 1;
  min-height: 0;
}

.key {
  margin-right: var(--space-2);
}

.key::before {
  display: inline-block;
  width: 20px;
  margin-right: 6px;
  border-top: 1.5px solid var(--muted);
  content: '';
  vertical-align: middle;
}

.dashed::before {
  border-top: 2px dashed var(--text);
}
</style>
