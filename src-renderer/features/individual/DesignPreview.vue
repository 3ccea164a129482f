<script setup lang="ts">
import CodeBlock from '#renderer/ui/CodeBlock.vue'
import type { IndividualDetails } from '#shared/subjects/runs.ts'
import TypesetFormula from '../formula/TypesetFormula.vue'
import PictureRow from '../pictures/PictureRow.vue'
import GeneRow from './GeneRow.vue'
import GenomeGraph from './graph/GenomeGraph.vue'

/** An individual at a glance: its picture, its formula, its network, its genes or its text. */
defineProps<{ individual: IndividualDetails }>()
</script>

<template>
  <CodeBlock
    v-if="individual.picture?.kind === 'text'"
    :text="individual.text"
    :language="individual.picture.language"
    label="Its text"
  />
  <div v-else-if="individual.picture" class="pictured">
    <div v-if="individual.formula" class="formula" tabindex="0" role="group" aria-label="Its formula">
      <TypesetFormula :formula="individual.formula" />
    </div>
    <PictureRow :figures="[{ picture: individual.picture, label: `Individual ${individual.id}` }]" />
  </div>
  <div v-else-if="individual.formula" class="formula" tabindex="0" role="group" aria-label="Its formula">
    <TypesetFormula :formula="individual.formula" />
  </div>
  <GenomeGraph v-else-if="individual.view.network" class="network" :view="individual.view" :chosen="[]" />
  <ul v-else-if="individual.view.genes" class="stack genes" tabindex="0" aria-label="Its genes">
    <li v-for="gene in individual.view.genes" :key="gene.name"><GeneRow :gene="gene" /></li>
  </ul>
  <CodeBlock v-else :text="individual.text" label="Its text" />
</template>

<style scoped>
.canvas.network {
  flex: 1 1 auto;
  height: 320px;
}

.pictured {
  display: flex;
  flex: 1 1 auto;
  flex-direction: column;
  height: 320px;
  min-height: 0;
}

.pictured > .formula {
  flex: none;
  max-height: 40%;
  padding-bottom: 0;
}

.formula,
.genes {
  padding: var(--space-3) var(--space-4);
  overflow: auto;
}
</style>
