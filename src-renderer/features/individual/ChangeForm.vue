<script setup lang="ts">
import { ElButton } from 'element-plus'
import { computed, ref } from 'vue'
import { choicesOf, type GenomeView } from '#shared/views/genomeView.ts'
import type { Change } from '#shared/subjects/lineage.ts'
import { nameOfPart } from './nameOfPart.ts'

/** `place` is the value of a gene to begin with. */
const props = defineProps<{ view: GenomeView; part: number; place?: number; changes: readonly Change[] }>()
const emit = defineEmits<{ add: [change: Change] }>()
const index = ref(props.place ?? 0)
const gene = computed(() => props.view.genes?.[props.part])
const fields = computed(() => {
  const { view, part } = props
  if (!gene.value)
    return view.nodes[part].values.flatMap((one, slot) =>
      one.isFixed ? [] : [{ ...one, slot, options: choicesOf(view, one) }],
    )
  const slot = index.value
  return slot in gene.value.values
    ? [{ name: nameOfPart(view, { part, slot }), value: gene.value.values[slot], slot, options: undefined }]
    : []
})
const valueAt = (slot: number): string | undefined =>
  props.changes.find((one) => one.part === props.part && one.slot === slot)?.value
const cell = computed(() => props.view.grid?.[props.part])
/** In a grid, what reads a node that is removed reads its first operand instead. */
const isRemovable = computed(() =>
  cell.value
    ? cell.value.role === 'node' &&
      cell.value.isActive &&
      props.view.nodes[props.part].values.some(({ isLink }) => isLink)
    : !gene.value,
)
/** A node is easier to choose by what it does than by its name alone. */
const meanings = computed(
  () =>
    new Map(
      props.view.grid?.flatMap(({ name, role, isActive }, part) =>
        role === 'node' ? [[name, nameOfPart(props.view, { part }) + (isActive ? '' : ' (inactive)')]] : [],
      ),
    ),
)
</script>

<template>
  <code v-if="!gene" class="clipped">{{ nameOfPart(view, { part }) }}</code>
  <label v-else-if="gene.values.length > 1" class="row">
    <span class="muted">Index</span>
    <input v-model.number="index" class="input" type="number" min="0" :max="gene.values.length - 1" />
  </label>
  <label v-for="{ name, value, slot, options } in fields" :key="slot" class="row">
    <code>{{ name }}</code>
    <select
      v-if="options"
      class="input"
      :value="valueAt(slot) ?? value"
      @change="emit('add', { part, slot, value: ($event.target as HTMLSelectElement).value })"
    >
      <option v-for="option in options" :key="option" :value="option">
        {{ meanings.get(option) ?? option }}
      </option>
    </select>
    <input
      v-else
      class="input"
      :value="valueAt(slot) ?? value"
      spellcheck="false"
      @input="emit('add', { part, slot, value: ($event.target as HTMLInputElement).value })"
    />
  </label>
  <p v-if="cell?.role === 'input'" class="muted">An input stays as it is. Change a node that reads it.</p>
  <p v-else-if="cell?.isActive === false" class="muted">
    It is inactive, so it counts only once an active node reads it.
  </p>
  <ElButton v-if="isRemovable" size="small" @click="emit('add', { part, value: '' })"
    >Remove this node</ElButton
  >
</template>
