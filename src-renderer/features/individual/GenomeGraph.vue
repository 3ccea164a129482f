<script setup lang="ts">
import { computed } from 'vue'
import GraphCanvas from '#renderer/ui/GraphCanvas.vue'
import type { GenomeView } from '#shared/genomeView.ts'
import { counted } from '#shared/numbers.ts'
import { graphElements, nodeKey } from './graphElements.ts'
import { graphStyle } from './graphStyle.ts'

const props = defineProps<{ view: GenomeView; chosen: readonly number[] }>()
const emit = defineEmits<{ pickNode: [id: number | undefined]; pickFrame: [id: number] }>()
const elements = computed(() => graphElements(props.view))

function pick({ node, frame }: Record<string, unknown>): void {
  if (typeof frame === 'number') emit('pickFrame', frame)
  else emit('pickNode', node as number | undefined)
}
</script>

<template>
  <GraphCanvas
    :elements="elements"
    :look="graphStyle"
    :chosen="chosen.map(nodeKey)"
    :description="`A graph of ${counted(view.nodes.length, 'node')}`"
    :legend="[
      { label: 'next', line: 'solid' },
      { label: 'reference', line: 'dashed' },
    ]"
    @pick="pick"
  />
</template>
