<script setup lang="ts">
/** A place from 0, shown from 1. It shows nothing if there is no choice. */
const props = defineProps<{ label: string; count: number }>()
const place = defineModel<number>({ required: true })

function choose({ target }: Event): void {
  const typed = (target as HTMLInputElement).valueAsNumber
  if (Number.isInteger(typed) && typed >= 1 && typed <= props.count) place.value = typed - 1
}
const settle = ({ target }: Event): string => ((target as HTMLInputElement).value = String(place.value + 1))
</script>

<template>
  <label v-if="count > 1" class="row small"
    >{{ label }}
    <input
      class="input compact"
      type="number"
      min="1"
      :max="count"
      :value="place + 1"
      @input="choose"
      @blur="settle"
    />
    of {{ count }}</label
  >
</template>

<style scoped>
.input.compact {
  width: 68px;
}
</style>
