<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import IconButton from '#renderer/ui/IconButton.vue'
import { renameCustomNode, renameNodeParameter } from '#shared/editing/grids.ts'
import { fieldsOf, freeName, textOf } from '#shared/editing/document.ts'
import { NODE_FUNCTIONS, operandNames } from '#shared/functions/nodeFormula.ts'
import { EXPORT_TARGETS, type ExportTarget } from '#shared/functions/term.ts'
import type { Path } from '#shared/problems.ts'
import FieldProblems from '../forms/FieldProblems.vue'
import FormField from '../forms/FormField.vue'
import FormulaInput from '../forms/FormulaInput.vue'
import NameInput from '../forms/NameInput.vue'
import NumberInput from '../forms/NumberInput.vue'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'

const MOST_OPERANDS_NAMED = 16
const LANGUAGES: Record<ExportTarget, string> = {
  ...{ javascript: 'JavaScript', c: 'C', python: 'Python', numpy: 'NumPy' },
  ...{ pytorch: 'PyTorch', sympy: 'SymPy', latex: 'LaTeX' },
}

/** `taken` are the names of all nodes. */
const props = defineProps<{ index: number; taken: readonly string[] }>()
const editor = useEditor()
const feedback = useFeedback()
const at = (...rest: Path): Path => ['representation', 'customNodes', props.index, ...rest]
const node = computed(() => fieldsOf(editor.at(at())))
const parameters = computed(() => Object.keys(fieldsOf(node.value.parameters)))
const operands = computed(() =>
  operandNames(Math.min(MOST_OPERANDS_NAMED, Number(node.value.arity ?? 1) || 0)),
)
const names = computed(() => [...operands.value, ...parameters.value])

/** An emptied field stays as a text, so that its row does not vanish under the cursor. */
const setStart = (name: string, start: unknown): void => editor.set(at('parameters', name), start ?? '')
const setSpelling = (language: string, { target }: Event): void =>
  editor.set(at('spellings', language), (target as HTMLInputElement).value || undefined)
</script>

<template>
  <FormField v-slot="{ id }" label="Name" :path="at('name')">
    <NameInput
      :id="id"
      :name="textOf(node.name)"
      :taken="taken"
      @rename="editor.change(renameCustomNode(editor.project, index, $event))"
    />
  </FormField>
  <FormField
    v-slot="{ id }"
    label="Arity"
    :path="at('arity')"
    :help="`Its inputs: ${operands.join(', ') || 'none'}.`"
  >
    <NumberInput
      :id="id"
      :model-value="node.arity"
      placeholder="1"
      @update:model-value="editor.set(at('arity'), $event)"
    />
  </FormField>
  <FormField label="Formula" :path="at('formula')">
    <FormulaInput
      :model-value="textOf(node.formula)"
      label="Formula"
      :path="at('formula')"
      :names="names"
      :functions="NODE_FUNCTIONS"
      @update:model-value="editor.set(at('formula'), $event)"
    />
  </FormField>
  <FormField
    label="Parameters"
    :path="at('parameters')"
    help="Local search tunes them. Each starts from its number, or between two, as in 0.5 2."
    group
  >
    <div v-for="(name, place) in parameters" :key="place" :data-path="JSON.stringify(at('parameters', name))">
      <div class="row">
        <NameInput
          :name="name"
          :taken="names"
          aria-label="Parameter"
          @rename="editor.change(renameNodeParameter(editor.project, index, name, $event))"
        />
        <span class="muted">starts at</span>
        <NumberInput
          :model-value="
            editor.at(at('parameters', name)) === '' ? undefined : editor.at(at('parameters', name))
          "
          several
          :aria-label="`Start of ${name}`"
          @update:model-value="setStart(name, $event)"
        />
        <IconButton
          :icon="X"
          :label="`Remove ${name}`"
          @click="editor.set(at('parameters', name), undefined)"
        />
      </div>
      <FieldProblems :path="at('parameters', name)" deep />
    </div>
    <div>
      <ElButton size="small" :icon="Plus" @click="setStart(freeName('k', names), 1)">Add parameter</ElButton>
    </div>
  </FormField>
  <details :open="node.spellings !== undefined || feedback.problemsIn(at('spellings')).length > 0">
    <summary class="muted">Spellings for exports</summary>
    <div class="stack">
      <p class="muted small">
        What an export writes in place of the formula, with holes such as {x0}. They are not checked against
        it.
      </p>
      <FormField
        v-for="language in EXPORT_TARGETS"
        :key="language"
        v-slot="{ id }"
        :label="LANGUAGES[language]"
        :path="at('spellings', language)"
      >
        <input
          :id="id"
          class="input"
          :value="editor.at(at('spellings', language))"
          placeholder="From the formula"
          autocomplete="off"
          spellcheck="false"
          @input="setSpelling(language, $event)"
        />
      </FormField>
    </div>
  </details>
</template>

<style scoped>
span {
  flex: none;
}

summary {
  cursor: pointer;
}

details > .stack {
  gap: var(--space-2);
  padding-top: var(--space-2);
}
</style>
