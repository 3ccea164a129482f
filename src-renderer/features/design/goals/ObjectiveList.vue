<script setup lang="ts">
import { ArrowUp, Plus, X } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import IconButton from '#renderer/ui/IconButton.vue'
import { fieldsOf, freeName, listOf, moved, textOf } from '#shared/editing/document.ts'
import { goalFor } from '#shared/editing/functions.ts'
import FieldProblems from '../forms/FieldProblems.vue'
import FormField from '../forms/FormField.vue'
import FormulaInput from '../forms/FormulaInput.vue'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'

const editor = useEditor()
const feedback = useFeedback()
const objectives = computed(() => listOf(editor.project.objectives).map(fieldsOf))
const set = (index: number, field: string, { target }: Event): void =>
  editor.set(['objectives', index, field], (target as HTMLInputElement).value)

const suggested = computed(() => {
  const measures = feedback.survey?.measures ?? []
  const isUnused = (name: string): boolean => !objectives.value.some((objective) => objective.name === name)
  return measures.length > 0 ? [...measures, 'size'].filter(isUnused) : []
})
const addMeasure = (name: string): void =>
  editor.set(['objectives', objectives.value.length], {
    name,
    goal: goalFor(name),
  })

function add(): void {
  const name = freeName(
    'score',
    objectives.value.map((objective) => textOf(objective.name)),
  )
  editor.set(['objectives', objectives.value.length], {
    name,
    goal: 'minimize',
    formula: editor.project.evaluator ? undefined : 'size',
  })
}
</script>

<template>
  <FormField
    label="Objectives"
    :path="['objectives']"
    help="What makes a design good. In a formula, Ctrl+Space lists the names and functions."
    group
  >
    <div
      v-for="(objective, index) in objectives"
      :key="index"
      role="group"
      :aria-label="`Objective ${index + 1}`"
      :data-path="JSON.stringify(['objectives', index])"
    >
      <div class="line">
        <select class="input" :value="objective.goal" aria-label="Goal" @change="set(index, 'goal', $event)">
          <option value="minimize">Minimize</option>
          <option value="maximize">Maximize</option>
        </select>
        <input
          class="input"
          :value="objective.name"
          aria-label="Name"
          autocomplete="off"
          @input="set(index, 'name', $event)"
        />
        <div :data-path="JSON.stringify(['objectives', index, 'formula'])">
          <FormulaInput
            :model-value="textOf(objective.formula)"
            label="Formula"
            :path="['objectives', index, 'formula']"
            :placeholder="
              objective.name === 'size'
                ? 'The size of the design'
                : editor.project.evaluator
                  ? 'Measured by the evaluator'
                  : 'A formula'
            "
            @update:model-value="editor.set(['objectives', index, 'formula'], $event || undefined)"
          />
        </div>
        <IconButton
          :icon="ArrowUp"
          label="Move up"
          :disabled="index === 0"
          @click="editor.set(['objectives'], moved(objectives, index, index - 1))"
        />
        <IconButton :icon="X" label="Remove" @click="editor.set(['objectives', index], undefined)" />
      </div>
      <FieldProblems :path="['objectives', index]" deep />
    </div>
    <div class="row adding">
      <ElButton size="small" :icon="Plus" @click="add">Add objective</ElButton>
      <span v-if="suggested.length > 0" class="muted small">or add</span>
      <button
        v-for="name in suggested"
        :key="name"
        class="plain link small"
        :aria-label="`Add ${name} as an objective`"
        @click="addMeasure(name)"
      >
        {{ name }}
      </button>
    </div>
  </FormField>
</template>

<style scoped>
.adding {
  flex-wrap: wrap;
}

.line {
  display: grid;
  grid-template-columns: 104px minmax(0, 1fr) minmax(0, 3fr) auto auto;
  align-items: start;
  gap: var(--space-1);
  margin-right: -34px;
}
</style>
