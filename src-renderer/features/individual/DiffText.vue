<script setup lang="ts">
import { computed, useTemplateRef, watchPostEffect } from 'vue'
import { diffNodes } from '#shared/views/diff.ts'
import { diffFlow } from '#shared/views/flowDiff.ts'
import type { GenomeView } from '#shared/views/genomeView.ts'
import { counted } from '#shared/numbers.ts'
import { coveredBy } from '#shared/views/viewText.ts'
import NetworkChanges from './network/NetworkChanges.vue'

const MOST_VALUES = 500
const TAGS = { same: 'span', added: 'ins', removed: 'del' }

const props = defineProps<{
  before: GenomeView
  after: GenomeView
  chosen?: readonly number[]
  chosenSlot?: number
}>()
const emit = defineEmits<{ pickNode: [id: number | undefined, slot?: number] }>()
const text = useTemplateRef('text')
const pieces = computed(() =>
  props.after.genes || props.after.network ? [] : diffNodes(props.before, props.after).pieces,
)
const values = computed(() =>
  (props.after.genes ?? []).flatMap(({ name, values }, gene) =>
    values.flatMap((now, slot) => {
      const old = props.before.genes?.[gene].values[slot]
      return old === now ? [] : [{ name: values.length > 1 ? `${name}[${slot}]` : name, old, now }]
    }),
  ),
)
function summariseGrid({ before, after }: typeof props): string {
  if (before.text === after.text)
    return JSON.stringify(before.nodes) === JSON.stringify(after.nodes)
      ? 'No difference.'
      : 'It computes the same. Only inactive nodes, or the places of nodes, differ.'
  const { statuses, removed } = diffFlow(before, after)
  const count = (wanted: string): number => statuses.filter((status) => status === wanted).length
  return `${counted(count('added'), 'node')} in, ${removed} out, ${count('changed')} changed, ${count('retuned')} retuned.`
}
const summary = computed(() => {
  if (props.after.grid) return summariseGrid(props)
  const [added, removed] = ['added', 'removed'].map(
    (wanted) => pieces.value.filter(({ status }) => status === wanted).length,
  )
  if (values.value.length > 0)
    return `${counted(values.value.length, 'value')} changed${values.value.length > MOST_VALUES ? `; the first ${MOST_VALUES}` : ''}.`
  return added + removed > 0 ? `${counted(added, 'node')} in, ${removed} out.` : 'No difference.'
})
const isChosen = computed(() => new Set(props.chosen))
const covered = computed(() => coveredBy(props.after, props.chosen ?? []))

watchPostEffect(() => {
  const wanted =
    pieces.value.length > 0 && text.value?.querySelector(isChosen.value.size > 0 ? '.chosen' : 'ins, del')
  if (wanted) wanted.scrollIntoView({ block: 'nearest' })
})
</script>

<template>
  <NetworkChanges
    v-if="before.network && after.network"
    :before="before.network"
    :after="after.network"
    v-bind="{ chosen, chosenSlot }"
    @pick-node="(...part) => emit('pickNode', ...part)"
  />
  <div v-else ref="text" class="diff" tabindex="0" role="group" aria-label="The difference">
    <p class="muted small">{{ summary }}</p>
    <p v-for="{ name, old, now } in values.slice(0, MOST_VALUES)" :key="name">
      <code
        >{{ name }} <del>{{ old }}</del> → <ins>{{ now }}</ins></code
      >
    </p>
    <pre><component :is="TAGS[status]" v-for="({ text: piece, status, node, start }, index) in pieces" :key="index" :class="{ chosen: start === undefined ? isChosen.has(node ?? -1) : covered[start], word: start !== undefined }" @click="emit('pickNode', node)">{{ piece }}</component></pre>
  </div>
</template>

<style scoped>
.diff {
  flex: 1;
  min-height: 0;
  padding: var(--space-3) var(--space-4);
  overflow: auto;
  overflow-wrap: anywhere;
}

pre {
  white-space: pre-wrap;
}

ins {
  background: var(--accent-soft);
  color: var(--accent);
  font-weight: 700;
  text-decoration: none;
}

del {
  background: var(--danger-soft);
  color: var(--danger);
}

del + ins.word {
  margin-left: 0.5ch;
}

.chosen {
  outline: 1.5px solid var(--accent);
}

.chosen.word {
  outline: none;
  box-shadow: 0 2px var(--accent);
}
</style>
