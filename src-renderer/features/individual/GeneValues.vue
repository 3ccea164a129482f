<script setup lang="ts">
import { useTemplateRef, watch } from 'vue'
import LegendKeys from '#renderer/ui/LegendKeys.vue'
import type { ViewGene } from '#shared/views/genomeView.ts'
import GeneRow from './GeneRow.vue'
import type { Marks } from './marks.ts'

const props = defineProps<{ genes: readonly ViewGene[]; chosen: readonly number[]; marks?: Marks }>()
const emit = defineEmits<{ pick: [gene: number, slot?: number] }>()
const list = useTemplateRef('list')
watch(
  () => props.chosen[0],
  (gene) => list.value?.children[gene]?.scrollIntoView({ block: 'nearest' }),
)
</script>

<template>
  <ul ref="list" tabindex="0" aria-label="Values">
    <li
      v-for="(gene, id) in genes"
      :key="gene.name"
      :class="{ chosen: chosen.includes(id) }"
      @click="emit('pick', id)"
    >
      <GeneRow :gene="gene" :marks="marks?.parts[id]" @pick="emit('pick', id, $event)" />
    </li>
  </ul>
  <p v-if="marks"><LegendKeys :keys="marks.legend" /></p>
</template>

<style scoped>
ul {
  flex: 1;
  padding: var(--space-2);
  overflow: auto;
}

li {
  padding: var(--space-2);
  border-radius: var(--radius-small);
}

p {
  padding: var(--space-2) var(--space-4);
}

.chosen {
  box-shadow: inset 0 0 0 1.5px var(--accent);
}
</style>
