<script setup lang="ts">
import { listOf } from '#shared/editing/document.ts'
import NumberInput from './NumberInput.vue'

/** An end that is left empty becomes `open`'s. */
const props = defineProps<{
  id?: string
  label: string
  open?: [unknown, unknown]
  hints?: [string, string]
}>()
const range = defineModel<unknown>()

function setEnd(end: number, value: unknown): void {
  const ends = [0, 1].map(
    (index) => (index === end ? value : listOf(range.value)[index]) ?? props.open?.[index] ?? null,
  )
  range.value = ends.every((held, index) => held === (props.open?.[index] ?? null)) ? undefined : ends
}
</script>

<template>
  <div class="row">
    <NumberInput
      :id="id"
      :model-value="listOf(range)[0] ?? undefined"
      :aria-label="`${label} from`"
      :placeholder="hints?.[0]"
      @update:model-value="setEnd(0, $event)"
    />
    <span class="muted">to</span>
    <NumberInput
      :model-value="listOf(range)[1] ?? undefined"
      :aria-label="`${label} to`"
      :placeholder="hints?.[1]"
      @update:model-value="setEnd(1, $event)"
    />
  </div>
</template>
