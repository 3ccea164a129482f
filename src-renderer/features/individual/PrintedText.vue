<script setup lang="ts">
import { Check, Copy } from '@lucide/vue'
import { useClipboard } from '@vueuse/core'
import { ElButton } from 'element-plus'
import { computed, useTemplateRef, watch } from 'vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { GenomeView } from '#shared/genomeView.ts'

const props = defineProps<{ view: GenomeView; chosen: readonly number[] }>()
const emit = defineEmits<{ pickNode: [id: number | undefined] }>()
const text = useTemplateRef('text')
const { copy, copied } = useClipboard({ legacy: true })
const isChosen = computed(() => new Set(props.chosen))

function move(step: number): void {
  const from = props.chosen[0] ?? (step > 0 ? -1 : props.view.nodes.length)
  if (from + step in props.view.nodes) emit('pickNode', from + step)
}
watch(isChosen, () => text.value?.querySelector('.chosen')?.scrollIntoView({ block: 'nearest' }), {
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
    ><span v-for="{ id, span } in view.nodes" :key="id" :class="{ chosen: isChosen.has(id) }" @click="emit('pickNode', id)">{{ view.text.slice(...span) }}</span></pre>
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
