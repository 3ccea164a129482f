<script setup lang="ts">
import { computed } from 'vue'
import type { NetworkView } from '#shared/views/genomeView.ts'
import { linkParts, nameOfLink, type NetworkPart } from '#shared/views/networkParts.ts'

const props = defineProps<{ network: NetworkView; part?: NetworkPart }>()
const emit = defineEmits<{ pick: [node: number | undefined, slot?: number] }>()
const keyOf = ({ node, slot }: NetworkPart): string => (slot === undefined ? `${node}` : `${node} ${slot}`)
const links = computed(() => linkParts(props.network))

function pick({ target }: Event): void {
  const [node, slot] = (target as HTMLSelectElement).value.match(/\d+/g)?.map(Number) ?? []
  emit('pick', node, slot)
}
</script>

<template>
  <select
    class="input compact"
    aria-label="Selected node or link"
    :value="part ? keyOf(part) : ''"
    @change="pick"
  >
    <option value="">Choose…</option>
    <optgroup label="Nodes">
      <option v-for="({ name }, node) in network.nodes" :key="node" :value="keyOf({ node })">
        {{ name }}
      </option>
    </optgroup>
    <optgroup v-if="links.length > 0" label="Links">
      <option v-for="(link, index) in network.links" :key="index" :value="keyOf(links[index])">
        {{ nameOfLink(network, link) + (link.isEnabled ? '' : ' (disabled)') }}
      </option>
    </optgroup>
  </select>
</template>

<style scoped>
.input.compact {
  width: 150px;
}
</style>
