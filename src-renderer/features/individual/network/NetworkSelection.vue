<script setup lang="ts">
import { computed } from 'vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { NetworkView } from '#shared/views/genomeView.ts'
import { briefly, linkAt, linkParts, stateOfLink, type NetworkPart } from '#shared/views/networkParts.ts'
import { formatNumber } from '#shared/numbers.ts'
import PartPicker from './PartPicker.vue'

const ROLES = { input: 'Input', bias: 'Bias node', hidden: 'Hidden node', output: 'Output' }

const props = defineProps<{ network: NetworkView; part?: NetworkPart; values?: readonly (number | null)[] }>()
const emit = defineEmits<{ pick: [node: number | undefined, slot?: number] }>()
const link = computed(() => linkAt(props.network, props.part))
const node = computed(() => props.part && props.network.nodes[props.part.node])
const sides = computed(() => {
  const parts = linkParts(props.network)
  const linksBy = (near: 'from' | 'to', far: 'from' | 'to') =>
    props.network.links.flatMap((one, index) =>
      one[near] === props.part?.node
        ? [{ ...one, ...parts[index], name: props.network.nodes[one[far]].name }]
        : [],
    )
  return Object.entries({ From: linksBy('to', 'from'), To: linksBy('from', 'to') }).filter(
    ([, all]) => all.length > 0,
  )
})
</script>

<template>
  <PanelBox title="Selection">
    <template #tools
      ><PartPicker v-bind="{ network, part }" @pick="(...picked) => emit('pick', ...picked)"
    /></template>
    <div aria-live="polite">
      <dl v-if="link" class="facts">
        <dt>Link</dt>
        <dd>
          <template v-for="(end, index) in [link.from, link.to]" :key="index">
            {{ index > 0 ? ' → ' : ''
            }}<button class="plain link" @click="emit('pick', end)">
              <code>{{ network.nodes[end].name }}</code>
            </button>
          </template>
        </dd>
        <dt>Innovation</dt>
        <dd>{{ link.innovation }}</dd>
        <dt>Weight</dt>
        <dd :title="String(link.weight)">{{ formatNumber(link.weight) }}</dd>
        <dt>State</dt>
        <dd>{{ stateOfLink(link) }}</dd>
      </dl>
      <dl v-else-if="node && part" class="facts">
        <dt>{{ ROLES[node.role] }}</dt>
        <dd>
          <code>{{ node.name }}</code><span v-if="!node.isActive" class="muted">, inactive</span>
        </dd>
        <template v-if="node.activation">
          <dt>Activation</dt>
          <dd>{{ node.activation }}</dd>
          <dt>Bias</dt>
          <dd :title="String(node.bias)">{{ formatNumber(node.bias) }}</dd>
        </template>
        <template v-if="typeof values?.[part.node] === 'number'">
          <dt>Value</dt>
          <dd>{{ formatNumber(values[part.node]) }}</dd>
        </template>
        <template v-for="[side, links] in sides" :key="side">
          <dt>{{ side }}</dt>
          <dd>
            <p v-for="one in links" :key="one.innovation">
              <button class="plain link" @click="emit('pick', one.node, one.slot)">
                <code>{{ one.name }}</code>
              </button>
              <span class="muted">{{ ` ${one.isEnabled ? briefly(one.weight) : 'disabled'}` }}</span>
            </p>
          </dd>
        </template>
      </dl>
      <p v-else class="muted">
        Select a node or a link, in the graph, the text or this list, to see its genes.
      </p>
    </div>
  </PanelBox>
</template>
