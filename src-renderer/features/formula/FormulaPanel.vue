<script setup lang="ts">
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { IndividualDetails } from '#shared/runs.ts'
import TypesetFormula from './TypesetFormula.vue'

defineProps<{ run: number; individual: IndividualDetails }>()
</script>

<template>
  <PanelBox v-if="individual.formula" title="Formula"
    ><TypesetFormula :formula="individual.formula"
  /></PanelBox>
</template>
