<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import IconButton from '#renderer/ui/IconButton.vue'
import { fieldsOf, freeName, withKey, withValue } from '#shared/editing/document.ts'
import { renameInFormulas } from '#shared/editing/names.ts'
import FieldProblems from '../forms/FieldProblems.vue'
import FormField from '../forms/FormField.vue'
import NameInput from '../forms/NameInput.vue'
import ValuesInput from '../forms/ValuesInput.vue'
import { useEditor } from '../useEditor.ts'
import ConstantNumber from './ConstantNumber.vue'
import DistancesInput from './DistancesInput.vue'

const STARTS: Record<string, unknown> = {
  number: 1,
  text: '',
  list: [],
  distances: {
    metric: 'euclidean',
    points: [
      [0, 0],
      [3, 4],
    ],
  },
}

const editor = useEditor()
const constants = computed(() => fieldsOf(editor.project.constants))
const names = computed(() => Object.keys(constants.value))
const kindOf = (value: unknown): string =>
  Array.isArray(value)
    ? 'list'
    : typeof value === 'object'
      ? 'distances'
      : typeof value === 'number'
        ? 'number'
        : 'text'
const set = (name: string, value: unknown): void => editor.set(['constants', name], value)
const rename = (from: string, to: string): void =>
  editor.change(
    withValue(renameInFormulas(editor.project, from, to), ['constants'], withKey(constants.value, from, to)),
  )
</script>

<template>
  <FormField
    label="Constants"
    :path="['constants']"
    help="Named values for formulas, such as a list of prices."
    group
  >
    <div
      v-for="(value, name, index) in constants"
      :key="index"
      role="group"
      :aria-label="`Constant ${index + 1}`"
      :data-path="JSON.stringify(['constants', name])"
    >
      <div class="line">
        <select
          class="input"
          :value="kindOf(value)"
          aria-label="Kind"
          @change="set(name, STARTS[($event.target as HTMLSelectElement).value])"
        >
          <option v-for="(_, kind) in STARTS" :key="kind">{{ kind }}</option>
        </select>
        <NameInput :name="name" :taken="names" aria-label="Name" @rename="rename(name, $event)" />
        <div>
          <ConstantNumber
            v-if="kindOf(value) === 'number'"
            :model-value="value"
            @update:model-value="set(name, $event)"
          />
          <ValuesInput
            v-else-if="kindOf(value) === 'list'"
            :model-value="value"
            aria-label="Values"
            is-arithmetic
            @update:model-value="set(name, $event ?? [])"
          />
          <DistancesInput
            v-else-if="kindOf(value) === 'distances'"
            :model-value="fieldsOf(value)"
            @update:model-value="set(name, $event)"
          />
          <textarea
            v-else
            class="input"
            rows="1"
            :value="String(value)"
            aria-label="Value"
            @input="set(name, ($event.target as HTMLTextAreaElement).value)"
          />
        </div>
        <IconButton
          :icon="X"
          label="Remove"
          @click="editor.set(names.length > 1 ? ['constants', name] : ['constants'], undefined)"
        />
      </div>
      <FieldProblems :path="['constants', name]" deep />
    </div>
    <div>
      <ElButton size="small" :icon="Plus" @click="set(freeName('constant', names), 1)">Add constant</ElButton>
    </div>
  </FormField>
</template>

<style scoped>
.line {
  display: grid;
  grid-template-columns: 104px minmax(0, 1fr) minmax(0, 3fr) 56px;
  align-items: start;
  gap: var(--space-1);
  margin-right: -34px;
}

.line > button {
  justify-self: end;
}
</style>
