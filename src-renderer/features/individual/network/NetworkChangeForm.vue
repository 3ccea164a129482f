<script setup lang="ts">
import { ElButton } from 'element-plus'
import { computed, ref, watch } from 'vue'
import { ACTIVATIONS } from '#shared/functions/activations.ts'
import type { NetworkView } from '#shared/views/genomeView.ts'
import type { Change } from '#shared/subjects/lineage.ts'
import { partWithId } from '#shared/views/networkChanges.ts'
import { ACTIVATION_SLOT, BIAS_SLOT, linkAt, type NetworkPart } from '#shared/views/networkParts.ts'

/** `part` is one of `edited`. */
const props = defineProps<{
  original: NetworkView
  edited: NetworkView
  part?: NetworkPart
  changes: readonly Change[]
}>()
const emit = defineEmits<{ add: [change: Change] }>()
const partOf = (node: number): number => partWithId(props.original, props.edited.nodes[node].id)
const link = computed(() => linkAt(props.edited, props.part))
const node = computed(() => props.part && props.edited.nodes[props.part.node])

const ofNode = (slot?: number, value = ''): Change => ({ part: partOf(props.part?.node ?? 0), slot, value })
const ofLink = (
  { from, to }: { from: number; to: number },
  action: NonNullable<Change['link']>['action'],
  value = '',
): Change => ({ part: partOf(to), value, link: { from: partOf(from), action } })
/** As it was typed, which may be half a number. */
const typed = ({ part, slot, link }: Change): string | undefined =>
  props.changes.findLast(
    (one) =>
      one.part === part &&
      one.slot === slot &&
      one.link?.from === link?.from &&
      one.link?.action === link?.action,
  )?.value
const valueOf = ({ target }: Event): string => (target as HTMLInputElement).value

const wanted = ref({ from: 0, to: -1 })
watch(
  () => props.part?.node,
  (picked) => picked !== undefined && !link.value && (wanted.value.from = picked),
  { immediate: true },
)
const sources = computed(() =>
  [...props.edited.nodes.keys()].filter(
    (one) => props.edited.mayLoop || props.edited.nodes[one].role !== 'output',
  ),
)
const from = computed(() => (sources.value.includes(wanted.value.from) ? wanted.value.from : 0))
/** Those that it has no link to yet, and that would close no loop unless loops are allowed. */
const targets = computed(() => {
  const { nodes, links, mayLoop } = props.edited
  const barred = new Set(mayLoop ? [] : [from.value])
  for (const later of barred) for (const one of links) if (one.to === later) barred.add(one.from)
  for (const one of links) if (one.from === from.value) barred.add(one.to)
  return [...nodes.keys()].filter((one) => nodes[one].activation && !barred.has(one))
})
const to = computed(() => (targets.value.includes(wanted.value.to) ? wanted.value.to : targets.value.at(0)))
const weight = ref('1')
</script>

<template>
  <template v-if="link">
    <label class="row">
      <span class="muted">Weight</span>
      <input
        class="input"
        spellcheck="false"
        :value="typed(ofLink(link, 'connect')) ?? link.weight"
        @input="emit('add', ofLink(link, 'connect', valueOf($event)))"
      />
    </label>
    <div class="row">
      <ElButton size="small" @click="emit('add', ofLink(link, 'toggle'))">{{
        link.isEnabled ? 'Disable' : 'Enable'
      }}</ElButton>
      <ElButton size="small" @click="emit('add', ofLink(link, 'split'))">Split with a new node</ElButton>
    </div>
  </template>
  <template v-else-if="node?.activation">
    <label class="row">
      <span class="muted">Activation</span>
      <select
        class="input"
        :value="node.activation"
        @change="emit('add', ofNode(ACTIVATION_SLOT, valueOf($event)))"
      >
        <option v-for="name in ACTIVATIONS" :key="name">{{ name }}</option>
      </select>
    </label>
    <label class="row">
      <span class="muted">Bias</span>
      <input
        class="input"
        spellcheck="false"
        :value="typed(ofNode(BIAS_SLOT)) ?? node.bias"
        @input="emit('add', ofNode(BIAS_SLOT, valueOf($event)))"
      />
    </label>
    <ElButton v-if="node.role === 'hidden'" size="small" @click="emit('add', ofNode())"
      >Remove this node</ElButton
    >
  </template>
  <p v-else-if="node" class="muted">An input stays as it is. Select one of its links, or add one.</p>
  <p v-else class="muted">
    Select a node to change, or a link to change or split with a new node. The saved individual stays as it
    is.
  </p>

  <form
    aria-label="A new link"
    @submit.prevent="to !== undefined && emit('add', ofLink({ from, to }, 'connect', weight))"
  >
    <select class="input" aria-label="From" :value="from" @change="wanted.from = Number(valueOf($event))">
      <option v-for="one in sources" :key="one" :value="one">{{ edited.nodes[one].name }}</option>
    </select>
    <span aria-hidden="true">→</span>
    <select
      class="input"
      aria-label="To"
      :value="to ?? ''"
      :disabled="to === undefined"
      @change="wanted.to = Number(valueOf($event))"
    >
      <option v-if="to === undefined" value="">None free</option>
      <option v-for="one in targets" :key="one" :value="one">{{ edited.nodes[one].name }}</option>
    </select>
    <label class="row"
      ><span class="muted">Weight</span
      ><input v-model="weight" class="input" aria-label="Weight of the new link" spellcheck="false"
    /></label>
    <ElButton size="small" native-type="submit" :disabled="to === undefined">Add the link</ElButton>
  </form>
</template>

<style scoped>
form {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto minmax(0, 1fr);
  gap: var(--space-2) var(--space-1);
  align-items: center;
  padding: var(--space-3) 0;
  border-block: 1px solid var(--border);
}

form > .el-button {
  grid-column: 3;
}

.row > .el-button {
  flex: auto;
  margin: 0;
}
</style>
