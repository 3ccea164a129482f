<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import GraphCanvas from '#renderer/ui/GraphCanvas.vue'
import type { LegendKey } from '#renderer/ui/LegendKeys.vue'
import type { GenomeView } from '#shared/genomeView.ts'
import { counted } from '#shared/numbers.ts'
import { collapse } from './collapse.ts'
import { drawingsOf, type Drawing } from './drawings.ts'
import { nodeKey } from './graphElements.ts'
import type { Marks } from './marks.ts'

const props = defineProps<{
  view: GenomeView
  chosen: readonly number[]
  collapsed?: ReadonlySet<number>
  marks?: Marks
  /** Left out, the usual one for its kind of view. */
  drawing?: Drawing
}>()
const emit = defineEmits<{
  pickNode: [id: number | undefined]
  pickFrame: [id: number]
  toggleFrame: [id: number]
}>()
const canvas = useTemplateRef('canvas')
defineExpose({ canvas })

const way = computed(() => props.drawing ?? drawingsOf(props.view)[0])
const shown = computed(() => collapse(props.view, props.collapsed ?? new Set()))
const elements = computed(() => way.value.elements(shown.value.view))
const decorate = computed(() => {
  const [{ marks }, { contents }] = [props, shown.value]
  return ({ node }: Record<string, unknown>): Record<string, unknown> => {
    const { nodes = [], frame } = contents[node as number] ?? {}
    const mark = nodes.map((one) => marks?.parts[one][0]).find(Boolean)
    return { mark, isPlain: marks && true, ...(frame === undefined ? {} : { frame }) }
  }
})
const legend = computed((): LegendKey[] => [
  ...way.value.lines,
  ...(props.marks?.legend ?? way.value.colors(props.view)),
])

function pick({ node, frame }: Record<string, unknown>): void {
  if (typeof frame === 'number') emit('pickFrame', frame)
  else emit('pickNode', shown.value.contents[node as number]?.nodes[0])
}
</script>

<template>
  <GraphCanvas
    ref="canvas"
    :key="way.name"
    :steady="collapsed !== undefined"
    :elements="elements"
    :decorate="decorate"
    :look="way.look"
    :least-zoom="way.leastZoom"
    :chosen="chosen.map((node) => nodeKey(shown.standIns[node]))"
    :description="`A graph of ${counted(way.nodes(view).length, 'node')}`"
    :legend="legend"
    @pick="pick"
    @open="({ frame }) => typeof frame === 'number' && emit('toggleFrame', frame)"
  />
</template>
