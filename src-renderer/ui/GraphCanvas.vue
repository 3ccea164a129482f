<script setup lang="ts">
import { Maximize, ZoomIn, ZoomOut } from '@lucide/vue'
import { useDebounceFn, useEventListener } from '@vueuse/core'
import cytoscape, {
  type Collection,
  type Core,
  type ElementDefinition,
  type LayoutOptions,
  type NodeSingular,
  type StylesheetJson,
} from 'cytoscape'
import { ElButton } from 'element-plus'
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue'
import LegendKeys, { type LegendKey } from './LegendKeys.vue'
import { token, useTheme } from './theme.ts'

const MARGIN = 24
const RESIZE_MILLISECONDS = 150
/** A large graph opens at its top, readable, rather than whole and too small to read. */
const OPENING_ZOOM = { least: 0.7, most: 1.25 }

const LEAST_READABLE_ZOOM = 0.4
const SELECTABLE = 'node, .selectable'

const props = defineProps<{
  elements: ElementDefinition[]
  /** Called again when the theme changes. */
  look(): StylesheetJson
  /** Left out, the elements bring their own positions. */
  layout?: LayoutOptions
  /** The ids of the nodes to give the class `chosen`, along with their edges. An edge of the class `selectable` counts as a node, here and below. */
  chosen: readonly string[]
  /** More data for each node. Changing this is far quicker than changing the elements. */
  decorate?(data: Record<string, unknown>): Record<string, unknown>
  description: string
  legend: readonly LegendKey[]
  /** When the elements change, keep the zoom, and the chosen node where it is. */
  steady?: boolean
  /** For a graph that can still be read when it opens smaller than most. */
  leastZoom?: number
}>()
/** The data of the element tapped, once or twice; empty for the background. */
const emit = defineEmits<{ pick: [data: Record<string, unknown>]; open: [data: Record<string, unknown>] }>()
const container = useTemplateRef('container')
const { repaints } = useTheme()
let graph: Core | undefined
defineExpose({ drawn: (): Core | undefined => graph })

function frame(leastZoom: number): void {
  if (!graph || graph.elements().empty()) return
  const { x1, y1, w, h } = graph.elements().boundingBox()
  const whole = Math.min((graph.width() - 2 * MARGIN) / w, (graph.height() - 3 * MARGIN) / h)
  const zoom = Math.min(Math.max(whole, leastZoom, graph.minZoom()), OPENING_ZOOM.most)
  const inset = (room: number, size: number): number => Math.max(MARGIN, (room - size * zoom) / 2)
  graph.viewport({
    zoom,
    pan: { x: inset(graph.width(), w) - x1 * zoom, y: inset(graph.height() - MARGIN, h) - y1 * zoom },
  })
}

function zoomBy(factor: number): void {
  graph?.zoom({
    level: graph.zoom() * factor,
    renderedPosition: { x: graph.width() / 2, y: graph.height() / 2 },
  })
}

/** Centres on `nodes`, zooming out if they need it, but leaves no room empty that the graph could fill. */
function reveal(drawn: Core, nodes: Pick<Collection, 'boundingBox'>): void {
  const [part, whole] = [nodes.boundingBox(), drawn.elements().boundingBox()]
  const zoom = Math.max(
    LEAST_READABLE_ZOOM,
    Math.min(drawn.zoom(), (drawn.width() - MARGIN) / part.w, (drawn.height() - MARGIN) / part.h),
  )
  const panOf = (room: number, middle: number, start: number, end: number): number => {
    const limits = [MARGIN - start * zoom, room - MARGIN - end * zoom]
    return Math.min(Math.max(...limits), Math.max(Math.min(...limits), room / 2 - middle * zoom))
  }
  drawn.viewport({
    zoom,
    pan: {
      x: panOf(drawn.width(), part.x1 + part.w / 2, whole.x1, whole.x2),
      y: panOf(drawn.height(), part.y1 + part.h / 2, whole.y1, whole.y2),
    },
  })
}

function showChosen(): void {
  if (!graph) return
  const ids = new Set(props.chosen)
  const nodes = graph.nodes().filter((node) => ids.has(node.id()))
  graph.elements('.chosen').removeClass('chosen')
  nodes.union(nodes.connectedEdges()).addClass('chosen')
  const edges = graph
    .edges('.selectable')
    .filter((edge) => ids.has(edge.id()))
    .addClass('chosen')
  if (edges.nonempty() && !edges.connectedNodes().toArray().some(isInView)) reveal(graph, edges)
  if (nodes.length !== 1) return
  const { x, y } = nodes[0].renderedPosition()
  if (x < 0 || y < MARGIN || x > graph.width() || y > graph.height() - MARGIN) reveal(graph, nodes)
}

function isInView(node: NodeSingular): boolean {
  const [{ x1, x2, y1, y2 }, { x, y }] = [node.cy().extent(), node.position()]
  return x > x1 && x < x2 && y > y1 && y < y2
}

function showElements(): void {
  if (!graph) return
  const isSteady = props.steady && graph.elements().nonempty()
  const count = graph.nodes().length
  const anchor = graph.getElementById(props.chosen[0] ?? '')
  const before = anchor.isNode() ? { ...anchor.renderedPosition() } : undefined
  graph.elements().remove()
  graph.add(
    props.elements.map((element) => ({
      ...element,
      data: { ...element.data, ...props.decorate?.(element.data) },
      pannable: true,
    })),
  )
  if (props.layout) graph.layout(props.layout).run()
  const after = graph.getElementById(props.chosen[0] ?? '')
  if (isSteady && before && after.nonempty()) {
    graph.panBy({ x: before.x - after.renderedPosition().x, y: before.y - after.renderedPosition().y })
    if (graph.nodes().length > count && !after.neighborhood().nodes().toArray().every(isInView))
      reveal(graph, after.closedNeighborhood().nodes())
  }
  if (!isSteady || !graph.nodes(':childless').toArray().some(isInView))
    frame(props.leastZoom ?? OPENING_ZOOM.least)
  showChosen()
}

onMounted(async () => {
  // A canvas draws with whatever font is there at the time, and does not draw again.
  await Promise.allSettled(
    ['font-code', 'font-text'].map((font) => document.fonts.load(`12px ${token(font)}`)),
  )
  if (!container.value) return
  graph = cytoscape({
    container: container.value,
    style: props.look(),
    minZoom: 0.02,
    maxZoom: 3,
    autoungrabify: true,
    autounselectify: true,
    boxSelectionEnabled: false,
  })
  graph.on('tap', ({ target }) => emit('pick', target.data()))
  graph.on('dbltap', ({ target }) => emit('open', target.data()))
  showElements()
})
// Or else a window that shrinks leaves the graph outside it.
useEventListener(
  'resize',
  useDebounceFn(() => {
    if (!graph || graph.destroyed()) return
    graph.resize()
    frame(props.leastZoom ?? OPENING_ZOOM.least)
    showChosen()
  }, RESIZE_MILLISECONDS),
)
onBeforeUnmount(() => graph?.destroy())
watch([() => props.elements, () => props.decorate], ([elements, decorate], [oldElements]) => {
  if (elements !== oldElements) showElements()
  else
    graph?.batch(() => graph?.$(SELECTABLE).forEach((node) => void node.data(decorate?.(node.data()) ?? {})))
})
watch(() => props.chosen.join(), showChosen)
watch(repaints, () => {
  graph?.style(props.look())
  // A layout may have added styles of its own.
  if (props.layout) graph?.layout(props.layout).run()
})
</script>

<template>
  <div class="canvas">
    <div ref="container" class="graph" role="img" :aria-label="description" />
    <div class="row bar">
      <LegendKeys :keys="legend" />
      <div class="zoom">
        <ElButton
          size="small"
          text
          :icon="ZoomOut"
          aria-label="Zoom out"
          title="Zoom out"
          @click="zoomBy(0.8)"
        />
        <ElButton
          size="small"
          text
          :icon="ZoomIn"
          aria-label="Zoom in"
          title="Zoom in"
          @click="zoomBy(1.25)"
        />
        <ElButton size="small" text :icon="Maximize" aria-label="Fit" title="Fit" @click="frame(0)" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.canvas {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}

.graph {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: hidden;
}

.bar {
  flex-wrap: wrap;
  gap: 0;
  padding: var(--space-1) var(--space-2) var(--space-1) var(--space-4);
}

.zoom {
  white-space: nowrap;
  margin-left: auto;
}
</style>
