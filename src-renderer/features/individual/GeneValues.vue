<script setup lang="ts">
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { ViewGene } from '#shared/genomeView.ts'
import GeneRow from './GeneRow.vue'

defineProps<{ genes: readonly ViewGene[]; chosen: readonly number[] }>()
const emit = defineEmits<{ pickNode: [id: number] }>()
</script>

<template>
  <PanelBox title="Genes">
    <ul>
      <li
        v-for="(gene, id) in genes"
        :key="gene.name"
        :class="{ chosen: chosen.includes(id) }"
        @click="emit('pickNode', id)"
      >
        <GeneRow :gene="gene" />
      </li>
    </ul>
  </PanelBox>
</template>

<style scoped>
li {
  margin: 0 calc(-1 * var(--space-2));
  padding: var(--space-2);
  border-radius: var(--radius-small);
}

.chosen {
  box-shadow: inset 0 0 0 1.5px var(--accent);
}
</style>
