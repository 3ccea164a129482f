<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import GraphCanvas from '#renderer/ui/GraphCanvas.vue'
import type { LegendKey } from '#renderer/ui/LegendKeys.vue'
import { seriesToken } from '#renderer/ui/theme.ts'
import type { GenomeView } from '#shared/genomeView.ts'
import { counted } from '#shared/numbers.ts'
import { collapse } from './collapse.ts'
import { graphElements, nodeKey } from './graphElements.ts'
import { graphStyle } from './graphStyle.ts'
import type { Marks } from './marks.ts'

const MOST_CHAINS_NAMED = 4

const props = defineProps<{
  view: GenomeView
  chosen: readonly number[]
  collapsed?: ReadonlySet<number>
  marks?: Marks
}>()
const emit = defineEmits<{
  pickNode: [id: number | undefined]
  pickFrame: [id: number]
  toggleFrame: [id: number]
}>()
const canvas = useTemplateRef('canvas')
defineExpose({ canvas })

const shown = computed(() => collapse(props.view, props.collapsed ?? new Set()))
const elements = computed(() => graphElements(shown.value.view))
const decorate = computed(() => {
  const [{ marks }, { contents }] = [props, shown.value]
  return ({ node }: Record<string, unknown>): Record<string, unknown> => {
    const { nodes = [], frame } = contents[node as number] ?? {}
    const mark = nodes.map((one) => marks?.parts[one][0]).find(Boolean)
    return { mark, isPlain: marks && true, ...(frame === undefined ? {} : { frame }) }
  }
})
const legend = computed((): LegendKey[] => [
  { label: 'next', line: 'solid' },
  { label: 'reference', line: 'dashed' },
  ...(props.marks?.legend ??
    props.view.frames
      .filter(({ parent, chain }) => parent === undefined && chain < MOST_CHAINS_NAMED)
      .map(({ section, chain }) => ({
        label: chain > 0 ? `${section} ${chain}` : section,
        color: seriesToken(chain),
      }))),
])

function pick({ node, frame }: Record<string, unknown>): void {
  if (typeof frame === 'number') emit('pickFrame', frame)
  else emit('pickNode', shown.value.contents[node as number]?.nodes[0])
}
</script>

<template>
  <GraphCanvas
    ref="canvas"
    :steady="collapsed !== undefined"
    :elements="elements"
    :decorate="decorate"
    :look="graphStyle"
    :chosen="chosen.map((node) => nodeKey(shown.standIns[node]))"
    :description="`A graph of ${counted(view.nodes.length, 'node')}`"
    :legend="legend"
    @pick="pick"
    @open="({ frame }) => typeof frame === 'number' && emit('toggleFrame', frame)"
  />
</template>
