<script setup lang="ts">
import { Check, Copy } from '@lucide/vue'
import { useClipboard } from '@vueuse/core'
import { ElButton } from 'element-plus'
import { computed, ref, useTemplateRef, watch } from 'vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { useTones } from '#renderer/ui/syntax.ts'
import { SyntaxText } from '#renderer/ui/SyntaxText.ts'
import type { GenomeView } from '#shared/views/genomeView.ts'
import type { Language } from '#shared/subjects/pictures.ts'
import { coveredBy, partsOf } from '#shared/views/viewText.ts'

/** A longer text is laid out this much at a time, as it is scrolled to. */
const STRETCH = 12_000

const props = defineProps<{
  view: GenomeView
  chosen: readonly number[]
  chosenSlot?: number
  language?: Language
}>()
const emit = defineEmits<{ pickNode: [id: number | undefined, slot?: number] }>()
const text = useTemplateRef('text')
const { copy, copied } = useClipboard({ legacy: true })
const parts = computed(() => partsOf(props.view))
const covered = computed(() => {
  const { view, chosen, chosenSlot } = props
  if (chosenSlot === undefined) return coveredBy(view, chosen)
  return new Uint8Array(view.text.length).fill(
    1,
    ...(view.nodes[chosen[0]].values[chosenSlot].span ?? [0, 0]),
  )
})
const tones = useTones(
  () => props.view.text,
  () => props.language,
)
const reach = ref(STRETCH)
const shown = computed(() =>
  parts.value
    .filter(({ start }) => start < reach.value)
    .map((part) => ({ ...part, text: part.text.slice(0, reach.value - part.start) })),
)
function extend({ target }: Event): void {
  const { scrollTop, clientHeight, scrollHeight } = target as HTMLElement
  if (scrollHeight - scrollTop < 3 * clientHeight && reach.value < props.view.text.length)
    reach.value += STRETCH
}
watch(covered, (marks) => (reach.value = Math.max(reach.value, marks.indexOf(1) + STRETCH)))
/** In the order of reading. Of a grid or a network, only the active parts are in the text. */
const order = computed((): { node?: number; slot?: number }[] =>
  props.view.grid || props.view.network
    ? [
        ...new Map(
          parts.value
            .filter(({ node }) => node !== undefined)
            .map((part) => [`${part.node} ${part.slot}`, part]),
        ).values(),
      ]
    : props.view.nodes.map(({ id }) => ({ node: id })),
)

function move(step: number): void {
  const place = order.value.findIndex(
    ({ node, slot }) => node === props.chosen[0] && slot === props.chosenSlot,
  )
  const from = place < 0 && step < 0 ? order.value.length : place
  if (from + step in order.value)
    emit('pickNode', order.value[from + step].node, order.value[from + step].slot)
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
      @scroll.passive="extend"
      @keydown.down.prevent="move(1)"
      @keydown.up.prevent="move(-1)"
      @keydown.esc="emit('pickNode', undefined)"
    ><span v-for="part in shown" :key="part.start" :class="{ chosen: covered[part.start] }" @click="emit('pickNode', part.node, part.slot)"><SyntaxText :text="part.text" :tones="tones" :start="part.start" /></span></pre>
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
