<script setup lang="ts">
import { withFunctionKind } from '#shared/editing/functions.ts'
import { useEditor } from '../useEditor.ts'
import FormField from './FormField.vue'

const editor = useEditor()
const choose = ({ target }: Event): void =>
  editor.change(withFunctionKind(editor.project, (target as HTMLSelectElement).value))
</script>

<template>
  <FormField
    v-slot="{ id }"
    label="Evolve"
    :path="['representation', 'kind']"
    help="A change keeps the goals, and starts the structure and the search afresh."
  >
    <select :id="id" class="input" :value="editor.at(['representation', 'kind'])" @change="choose">
      <option value="cgp">A formula</option>
      <option value="neat">A neural network</option>
    </select>
  </FormField>
</template>
