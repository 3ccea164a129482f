<script setup lang="ts">
import { ref, watch } from 'vue'
import NumberInput from '../forms/NumberInput.vue'

/** A text would be a valid constant of another kind, so the check cannot point at a mistyped number: this does. */
const value = defineModel<unknown>()
const typed = ref(value.value)
watch(value, (held) => (typed.value = held))

function take(latest: unknown): void {
  typed.value = latest
  if (typeof latest === 'number') value.value = latest
}
</script>

<template>
  <NumberInput
    :model-value="typed"
    aria-label="Value"
    :aria-invalid="typeof typed !== 'number'"
    @update:model-value="take"
  />
  <p v-if="typeof typed !== 'number'" class="small" role="alert">
    Type a number such as 2.5. Until then the constant is {{ value }}.
  </p>
</template>

<style scoped>
p {
  color: var(--danger);
}
</style>
