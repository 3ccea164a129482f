<script setup lang="ts">
import { javascript } from '@codemirror/lang-javascript'
import { indentOnInput } from '@codemirror/language'
import { highlightSpecialChars, lineNumbers } from '@codemirror/view'
import { computed } from 'vue'
import CodeEditor from '#renderer/ui/CodeEditor.vue'
import { fieldsOf, textOf, withValue } from '#shared/editing/document.ts'
import { starterScript } from '#shared/editing/starterScript.ts'
import FieldProblems from '../forms/FieldProblems.vue'
import FormField from '../forms/FormField.vue'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'

const [FILE, SOURCE] = ['file', 'source'].map((field) => ['evaluator', field])

const editor = useEditor()
const feedback = useFeedback()
const extensions = [javascript({ typescript: true }), indentOnInput(), lineNumbers(), highlightSpecialChars()]
const settings = computed(() => fieldsOf(editor.project.evaluator))
const isFile = computed(() => settings.value.file !== undefined)
const marks = computed(() =>
  feedback
    .problemsIn(SOURCE)
    .flatMap(({ offset, severity, message }) =>
      offset === undefined ? [] : [{ offset, severity, message }],
    ),
)

/** A look at the other choice loses nothing. */
const setAside: Record<string, unknown> = {}
function choose({ target }: Event): void {
  const wanted = (target as HTMLSelectElement).value
  const [other, fresh] =
    wanted === 'file'
      ? ['source', 'score.js']
      : ['file', starterScript(editor.project, feedback.survey?.needed)]
  setAside[other] = settings.value[other]
  const value = settings.value[wanted] ?? setAside[wanted] ?? fresh
  editor.set(['evaluator'], withValue(withValue(settings.value, [other], undefined), [wanted], value))
}
</script>

<template>
  <FormField v-slot="{ id }" label="Code">
    <select :id="id" class="input" :value="isFile ? 'file' : 'source'" @change="choose">
      <option value="source">In the project</option>
      <option value="file">In a file</option>
    </select>
  </FormField>
  <FormField
    v-if="isFile"
    v-slot="{ id }"
    label="File"
    :path="FILE"
    help="JavaScript or TypeScript, relative to the project. Its default export scores a candidate."
  >
    <input
      :id="id"
      class="input"
      :value="textOf(settings.file)"
      autocomplete="off"
      @input="editor.set(FILE, ($event.target as HTMLInputElement).value)"
    />
  </FormField>
  <div v-else class="source" :data-path="JSON.stringify(SOURCE)">
    <CodeEditor
      :model-value="textOf(settings.source)"
      label="Script"
      placeholder="export default function score(candidate) { … }"
      v-bind="{ extensions, marks }"
      @update:model-value="editor.set(SOURCE, $event)"
    />
    <FieldProblems :path="SOURCE" />
    <p class="muted small">
      JavaScript or TypeScript. Return a number, a list or an object of measures. Nothing runs until you try
      it or start a run.
    </p>
  </div>
</template>

<style scoped>
.source {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-1);
}

.source .code-editor {
  overflow: hidden;
}
</style>
