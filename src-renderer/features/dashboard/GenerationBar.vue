<script setup lang="ts">
import type { RunDetails } from '#shared/subjects/runs.ts'
import GenerationSlider from './GenerationSlider.vue'

/** The slider above a tab's charts. They have nothing to show of a pruned generation. */
defineProps<{ details: RunDetails }>()
const generation = defineModel<number>({ required: true })
</script>

<template>
  <div class="row toolbar">
    <slot />
    <GenerationSlider v-model="generation" :details="details" :first="details.prunedBefore" />
  </div>
</template>
