<script setup lang="ts">
import { computed } from 'vue'
import type { NetworkView } from '#shared/views/genomeView.ts'
import { diffNetworks } from '#shared/views/networkDiff.ts'
import {
  briefly,
  linkParts,
  nameOfLink,
  type NetworkLink,
  type NetworkPart,
} from '#shared/views/networkParts.ts'
import { counted } from '#shared/numbers.ts'

const MOST_ROWS = 300

interface Row {
  action: string
  name: string
  detail: string
  innovation?: number
  /** Absent if the new network does not have it. */
  part?: NetworkPart
  shift?: number
}

const props = defineProps<{
  before: NetworkView
  after: NetworkView
  chosen?: readonly number[]
  chosenSlot?: number
}>()
const emit = defineEmits<{ pickNode: [node: number | undefined, slot?: number] }>()

const genes = computed(() => {
  const { before, after } = props
  const [diff, parts] = [diffNetworks(before, after), linkParts(after)]
  const [structure, numbers]: Row[][] = [[], []]
  const moved = (value: number, shift: number) => ({
    shift,
    detail: `${briefly(value - shift)} to ${briefly(value)}`,
  })
  const weighed = ({ weight, isEnabled, isRecurrent }: NetworkLink): string =>
    briefly(weight) + (isEnabled ? '' : ', disabled') + (isRecurrent ? ', recurrent' : '')
  diff.nodes.forEach(({ status, old, shift }, node) => {
    const { name, activation = '', bias = 0 } = after.nodes[node]
    const row = { name, part: { node } }
    if (status === 'added') structure.push({ ...row, action: 'added', detail: activation })
    if (status === 'changed')
      structure.push({ ...row, action: 'changed', detail: `${old?.activation} to ${activation}` })
    if (shift !== 0) numbers.push({ ...row, action: 'bias', ...moved(bias, shift) })
  })
  diff.links.forEach(({ status, shift }, index) => {
    const link = after.links[index]
    const row = { name: nameOfLink(after, link), innovation: link.innovation, part: parts[index] }
    if (status === 'added') structure.push({ ...row, action: 'added', detail: weighed(link) })
    if (status === 'changed')
      structure.push({
        ...row,
        action: link.isEnabled ? 'enabled' : 'disabled',
        detail: briefly(link.weight),
      })
    if (shift !== 0) numbers.push({ ...row, action: 'weight', ...moved(link.weight, shift) })
  })
  for (const { name, activation = '' } of diff.removedNodes)
    structure.push({ action: 'removed', name, detail: activation })
  for (const link of diff.removedLinks)
    structure.push({
      action: 'removed',
      name: nameOfLink(before, link),
      innovation: link.innovation,
      detail: weighed(link),
    })
  return {
    structure,
    numbers: numbers.sort((one, other) => Math.abs(other.shift ?? 0) - Math.abs(one.shift ?? 0)),
  }
})
const rows = computed(() => [...genes.value.structure, ...genes.value.numbers])
const summary = computed(() => {
  const { structure, numbers } = genes.value
  if (rows.value.length === 0) return 'No difference.'
  const shape =
    structure.length > 0 ? `${counted(structure.length, 'change')} of structure` : 'The same structure'
  const rest = rows.value.length > MOST_ROWS ? ` The first ${MOST_ROWS} are listed.` : ''
  return `${shape}, and ${counted(numbers.length, 'number')} moved.${rest}`
})
const isChosen = ({ part }: Row): boolean =>
  !!part && part.node === props.chosen?.[0] && part.slot === props.chosenSlot
</script>

<template>
  <div class="changes" tabindex="0" role="group" aria-label="The difference">
    <p class="muted small">{{ summary }}</p>
    <table v-if="rows.length > 0" class="small">
      <tr v-for="(row, index) in rows.slice(0, MOST_ROWS)" :key="index" :class="{ chosen: isChosen(row) }">
        <td>
          <span :class="row.shift ? 'muted' : ['action', row.action]">{{ row.action }}</span>
        </td>
        <th scope="row">
          <button
            v-if="row.part && chosen"
            class="plain"
            @click="emit('pickNode', row.part.node, row.part.slot)"
          >
            <code>{{ row.name }}</code>
          </button>
          <code v-else>{{ row.name }}</code>
        </th>
        <td class="muted" title="Innovation number">{{ row.innovation && `#${row.innovation}` }}</td>
        <td>{{ row.detail }}</td>
        <td class="shift">{{ row.shift && `${row.shift > 0 ? '+' : ''}${briefly(row.shift)}` }}</td>
      </tr>
    </table>
  </div>
</template>

<style scoped>
.changes {
  flex: 1;
  min-height: 0;
  padding: var(--space-2) var(--space-4);
  overflow: auto;
}

table {
  margin-top: var(--space-1);
  border-collapse: collapse;
  font-variant-numeric: tabular-nums;
}

td,
th {
  padding: 1px var(--space-3) 1px 0;
  text-align: left;
  white-space: nowrap;
}

.action {
  padding: 1px var(--space-1);
  border-radius: var(--radius-small);
  background: var(--warning-soft);
  color: var(--warning);
  font-weight: 600;
}

.added {
  background: var(--accent-soft);
  color: var(--accent);
}

.removed {
  background: var(--danger-soft);
  color: var(--danger);
}

.shift {
  padding-right: 0;
  text-align: right;
}

.chosen {
  background: var(--accent-soft);
}
</style>
