<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import GraphCanvas from '#renderer/ui/GraphCanvas.vue'
import type { LegendKey } from '#renderer/ui/LegendKeys.vue'
import type { GenomeView } from '#shared/views/genomeView.ts'
import { counted } from '#shared/numbers.ts'
import { collapse } from './collapse.ts'
import { drawingsOf, type Drawing, type Overlay } from './drawings.ts'
import { nodeKey } from './graphElements.ts'
import { linkKey } from '../network/networkElements.ts'

const props = defineProps<
  Overlay & {
    view: GenomeView
    collapsed?: ReadonlySet<number>
    /** Left out, the usual one for its kind of view. */
    drawing?: Drawing
  }
>()
const emit = defineEmits<{
  pickNode: [id: number | undefined, slot?: number]
  pickFrame: [id: number]
  toggleFrame: [id: number]
}>()
const canvas = useTemplateRef('canvas')
defineExpose({ canvas })

const way = computed(() => props.drawing ?? drawingsOf(props.view)[0])
const shown = computed(() => collapse(props.view, props.collapsed ?? new Set()))
const whole = computed(() => props.marks?.whole)
const elements = computed(() =>
  way.value.elements(whole.value ? { ...props.view, network: whole.value } : shown.value.view),
)
const decorate = computed(() => {
  const own = way.value.decorate
  if (own) {
    const { marks, chosen, chosenSlot, values } = props
    return (data: Record<string, unknown>) => own(data, { marks, chosen, chosenSlot, values })
  }
  const [{ marks }, { contents }] = [props, shown.value]
  return ({ node }: Record<string, unknown>): Record<string, unknown> => {
    const { nodes = [], frame } = contents[node as number] ?? {}
    const mark = nodes.map((one) => marks?.parts[one][0]).find(Boolean)
    return { mark, isPlain: marks && true, ...(frame === undefined ? {} : { frame }) }
  }
})
const legend = computed((): LegendKey[] => [
  ...way.value.lines(props.view, !!props.marks),
  ...(props.marks?.legend ?? way.value.colors(props.view)),
])

const chosenKeys = computed(() =>
  props.chosen.map((node) =>
    props.chosenSlot === undefined ? nodeKey(shown.value.standIns[node]) : linkKey(node, props.chosenSlot),
  ),
)
const description = computed(() => {
  const links = props.view.network ? ` and ${counted(props.view.network.links.length, 'link')}` : ''
  return `A graph of ${counted(way.value.nodes(props.view).length, 'node')}${links}`
})
/** Even a steady graph is framed afresh when its network gains a node or a layer. */
const framing = computed(
  () =>
    `${way.value.name} ${props.collapsed && (whole.value ?? props.view.network)?.nodes.map(({ layer }) => layer)}`,
)

function pick({ node, slot, frame }: Record<string, unknown>): void {
  if (typeof frame === 'number') emit('pickFrame', frame)
  // What was removed is drawn, but is no part of the individual.
  else if (whole.value && (slot as number) >= props.view.nodes[node as number]?.values.length)
    emit('pickNode', undefined)
  else emit('pickNode', shown.value.contents[node as number]?.nodes[0], slot as number | undefined)
}
</script>

<template>
  <GraphCanvas
    ref="canvas"
    :key="framing"
    :steady="collapsed !== undefined"
    :elements="elements"
    :decorate="decorate"
    :look="way.look"
    :least-zoom="way.leastZoom"
    :chosen="chosenKeys"
    :description="description"
    :legend="legend"
    @pick="pick"
    @open="({ frame }) => typeof frame === 'number' && emit('toggleFrame', frame)"
  />
</template>
