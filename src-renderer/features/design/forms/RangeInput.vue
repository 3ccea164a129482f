<script setup lang="ts">
import { ref } from 'vue'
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
/** An end that the user has emptied stays empty, ready for the next digit, though the range holds `open`'s. */
const isEmptied = ref([false, false])

function shown(end: number): unknown {
  const held = listOf(range.value)[end] ?? undefined
  return isEmptied.value[end] && held === props.open?.[end] ? undefined : held
}

function setEnd(end: number, value: unknown): void {
  isEmptied.value[end] = value === undefined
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
      :model-value="shown(0)"
      :aria-label="`${label} from`"
      :placeholder="hints?.[0]"
      @update:model-value="setEnd(0, $event)"
    />
    <span class="muted">to</span>
    <NumberInput
      :model-value="shown(1)"
      :aria-label="`${label} to`"
      :placeholder="hints?.[1]"
      @update:model-value="setEnd(1, $event)"
    />
  </div>
</template>
