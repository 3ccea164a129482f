<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import IconButton from '#renderer/ui/IconButton.vue'
import { fieldsOf, freeName } from '#shared/editing/document.ts'
import { renameProperty, takenFromProperties } from '#shared/editing/names.ts'
import type { Path } from '#shared/problems.ts'
import FieldProblems from '../forms/FieldProblems.vue'
import FormField from '../forms/FormField.vue'
import FormulaInput from '../forms/FormulaInput.vue'
import NameInput from '../forms/NameInput.vue'
import { useEditor } from '../useEditor.ts'

const props = defineProps<{ owner: Path; names: readonly string[] }>()
const editor = useEditor()
const path = computed(() => [...props.owner, 'properties'])
const properties = computed(() => fieldsOf(editor.at(path.value)))
const own = computed(() => Object.keys(properties.value))
const taken = computed(() => [...own.value, ...takenFromProperties(editor.project)])
const set = (name: string, typed: string): void =>
  editor.set(
    [...path.value, name],
    String(Number(typed)) === typed && Number.isFinite(Number(typed)) ? Number(typed) : typed,
  )
</script>

<template>
  <FormField
    label="Properties"
    :path="path"
    help="Numbers or formulas for rules and objectives to add up, as in sum(cost)."
    group
  >
    <div v-for="(value, name, index) in properties" :key="index" :data-path="JSON.stringify([...path, name])">
      <div class="line">
        <NameInput
          :name="name"
          :taken="taken"
          :aria-label="`Name of property ${index + 1}`"
          @rename="editor.change(renameProperty(editor.project, owner, name, $event))"
        />
        <FormulaInput
          :model-value="String(value)"
          :label="`Value of ${name}`"
          :path="[...path, name]"
          :names="names"
          @update:model-value="set(name, $event)"
        />
        <IconButton
          :icon="X"
          :label="`Remove ${name}`"
          @click="editor.set(own.length > 1 ? [...path, name] : path, undefined)"
        />
      </div>
      <FieldProblems :path="[...path, name]" />
    </div>
    <div>
      <ElButton size="small" :icon="Plus" @click="set(freeName('cost', taken), '1')">Add property</ElButton>
    </div>
  </FormField>
</template>

<style scoped>
.line {
  display: grid;
  grid-template-columns: minmax(0, 1fr) minmax(0, 2fr) auto;
  align-items: center;
  gap: var(--space-2);
}
</style>
