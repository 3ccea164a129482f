<script setup lang="ts">
import type { SimplifiedFormula } from '#shared/functions/simplified.ts'

defineProps<{ formula: SimplifiedFormula }>()
</script>

<template>
  <div>
    <p v-for="{ text } in formula.lines" :key="text">{{ text }}</p>
  </div>
</template>
