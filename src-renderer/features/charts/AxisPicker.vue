<script setup lang="ts">
defineProps<{ choices: readonly { name: string; place: number }[] }>()
const axes = defineModel<[number, number]>({ required: true })

/** Choosing the other axis's own swaps the two. */
function pick(side: number, { target }: Event): void {
  const wanted = Number((target as HTMLSelectElement).value)
  const other = axes.value[1 - side] === wanted ? axes.value[side] : axes.value[1 - side]
  axes.value = side === 0 ? [wanted, other] : [other, wanted]
}
</script>

<template>
  <select
    v-for="(label, side) in ['Across', 'Up']"
    :key="label"
    class="input compact"
    :aria-label="label"
    :value="axes[side]"
    @change="pick(side, $event)"
  >
    <option v-for="{ name, place } in choices" :key="place" :value="place">{{ label }}: {{ name }}</option>
  </select>
</template>
