<script setup lang="ts">
import { computed } from 'vue'
import { fieldsOf, type Fields } from '#shared/editing/document.ts'
import type { Path } from '#shared/problems.ts'
import FieldProblems from '../forms/FieldProblems.vue'
import FormField from '../forms/FormField.vue'
import NumberInput from '../forms/NumberInput.vue'
import { titleOf } from '../forms/schemas.ts'
import { useEditor } from '../useEditor.ts'
import GridPicture from './GridPicture.vue'

const SIDES = ['rows', 'columns', 'levelsBack']

/** The size of the grid at `path`. `fallback` is what is in force where it says nothing. */
const props = defineProps<{ path: Path; fallback: Fields }>()
const editor = useEditor()
const size = computed(() => {
  const {
    rows,
    columns,
    levelsBack = Number.MAX_SAFE_INTEGER,
  } = { ...props.fallback, ...fieldsOf(editor.at(props.path)) }
  const isSound = [rows, columns, levelsBack].every((side) => Number.isInteger(side) && Number(side) >= 0)
  return isSound && { rows: Number(rows), columns: Number(columns), levelsBack: Number(levelsBack) }
})
</script>

<template>
  <FormField label="Grid" group>
    <div class="row">
      <label v-for="side in SIDES" :key="side" class="row" :data-path="JSON.stringify([...path, side])">
        <span class="muted">{{ titleOf(side) }}</span>
        <NumberInput
          :model-value="editor.at([...path, side])"
          :placeholder="String(fallback[side] ?? 'any')"
          @update:model-value="editor.set([...path, side], $event)"
        />
      </label>
    </div>
    <FieldProblems v-for="side in SIDES" :key="side" :path="[...path, side]" />
    <GridPicture v-if="size" v-bind="size" />
  </FormField>
</template>

<style scoped>
span {
  flex: none;
}
</style>
