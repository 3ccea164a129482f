<script setup lang="ts">
import { ElButton } from 'element-plus'
import { computed, ref } from 'vue'
import type { GenomeView } from '#shared/genomeView.ts'
import type { Change } from '#shared/lineage.ts'
import { nameOfPart } from './nameOfPart.ts'

/** `place` is the value of a gene to begin with. */
const props = defineProps<{ view: GenomeView; part: number; place?: number; changes: readonly Change[] }>()
const emit = defineEmits<{ add: [change: Change] }>()
const index = ref(props.place ?? 0)
const gene = computed(() => props.view.genes?.[props.part])
const fields = computed(() => {
  const { view, part } = props
  if (!gene.value)
    return view.nodes[part].values.flatMap(({ name, value, isFixed }, slot) =>
      isFixed ? [] : [{ name, value, slot }],
    )
  const slot = index.value
  return slot in gene.value.values
    ? [{ name: nameOfPart(view, { part, slot }), value: gene.value.values[slot], slot }]
    : []
})
</script>

<template>
  <code v-if="!gene" class="clipped">{{ nameOfPart(view, { part }) }}</code>
  <label v-else-if="gene.values.length > 1" class="row">
    <span class="muted">Index</span>
    <input v-model.number="index" class="input" type="number" min="0" :max="gene.values.length - 1" />
  </label>
  <label v-for="{ name, value, slot } in fields" :key="slot" class="row">
    <code>{{ name }}</code>
    <input
      class="input"
      :value="changes.find((one) => one.part === part && one.slot === slot)?.value ?? value"
      spellcheck="false"
      @input="emit('add', { part, slot, value: ($event.target as HTMLInputElement).value })"
    />
  </label>
  <ElButton v-if="!gene" size="small" @click="emit('add', { part, value: '' })">Remove this node</ElButton>
</template>
