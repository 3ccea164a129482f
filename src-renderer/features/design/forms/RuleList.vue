<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import IconButton from '#renderer/ui/IconButton.vue'
import { listOf, textOf } from '#shared/editing/document.ts'
import type { Path } from '#shared/problems.ts'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'
import FieldProblems from './FieldProblems.vue'
import FormField from './FormField.vue'
import FormulaInput from './FormulaInput.vue'

/** `owner` is the place of whatever has the rules. */
const props = defineProps<{ owner: Path; help: string; example: string; names?: readonly string[] }>()
const editor = useEditor()
const feedback = useFeedback()
const path = computed(() => [...props.owner, 'rules'])
const rules = computed(() => listOf(editor.at(path.value)))

function add(): void {
  const place = [...path.value, rules.value.length]
  editor.set(place, '')
  void feedback.reveal({ path: place })
}
</script>

<template>
  <FormField label="Rules" :path="path" :help="help" group>
    <div v-for="(rule, index) in rules" :key="index" :data-path="JSON.stringify([...path, index])">
      <div class="row">
        <FormulaInput
          :model-value="textOf(rule)"
          :label="`Rule ${index + 1}`"
          :path="[...path, index]"
          :names="names"
          :placeholder="example"
          @update:model-value="editor.set([...path, index], $event)"
        />
        <IconButton
          :icon="X"
          :label="`Remove rule ${index + 1}`"
          @click="editor.set(rules.length > 1 ? [...path, index] : path, undefined)"
        />
      </div>
      <FieldProblems :path="[...path, index]" />
    </div>
    <div><ElButton size="small" :icon="Plus" @click="add">Add rule</ElButton></div>
  </FormField>
</template>
