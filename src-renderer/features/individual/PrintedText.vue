<script setup lang="ts">
import { Check, Copy } from '@lucide/vue'
import { useClipboard } from '@vueuse/core'
import { ElButton } from 'element-plus'
import { computed, useTemplateRef, watch } from 'vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { GenomeView } from '#shared/genomeView.ts'
import { coveredBy, partsOf } from '#shared/viewText.ts'

const props = defineProps<{ view: GenomeView; chosen: readonly number[] }>()
const emit = defineEmits<{ pickNode: [id: number | undefined] }>()
const text = useTemplateRef('text')
const { copy, copied } = useClipboard({ legacy: true })
const parts = computed(() => partsOf(props.view))
const covered = computed(() => coveredBy(props.view, props.chosen))
/** In the order of reading. Of a grid, only the active nodes are in the text. */
const order = computed(() =>
  props.view.grid
    ? [...new Set(parts.value.flatMap(({ node }) => node ?? []))]
    : props.view.nodes.map(({ id }) => id),
)

function move(step: number): void {
  const place = order.value.indexOf(props.chosen[0])
  const from = place < 0 && step < 0 ? order.value.length : place
  if (from + step in order.value) emit('pickNode', order.value[from + step])
}
watch(covered, () => text.value?.querySelector('.chosen')?.scrollIntoView({ block: 'nearest' }), {
  flush: 'post',
})
</script>

<template>
  <PanelBox title="Text" flush>
    <template #tools>
      <ElButton size="small" :icon="copied ? Check : Copy" @click="copy(view.text)">{{
        copied ? 'Copied' : 'Copy'
      }}</ElButton>
    </template>
    <pre
      ref="text"
      tabindex="0"
      role="group"
      aria-label="The printed text. The up and down arrows select its nodes."
      @keydown.down.prevent="move(1)"
      @keydown.up.prevent="move(-1)"
      @keydown.esc="emit('pickNode', undefined)"
    ><span v-for="part in parts" :key="part.start" :class="{ chosen: covered[part.start] }" @click="emit('pickNode', part.node)">{{ part.text }}</span></pre>
  </PanelBox>
</template>

<style scoped>
pre {
  flex: 1;
  padding: var(--space-3) var(--space-4);
  overflow: auto;
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}

span {
  padding: 2px 0;
  cursor: pointer;
}

span:hover {
  background: var(--sunken);
}

span.chosen {
  background: var(--accent-soft);
  color: var(--accent);
}
</style>
