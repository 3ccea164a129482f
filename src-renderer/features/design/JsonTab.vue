<script setup lang="ts">
import { json } from '@codemirror/lang-json'
import { highlightSpecialChars, lineNumbers } from '@codemirror/view'
import { computed, onMounted, useTemplateRef, watch } from 'vue'
import CodeEditor from '#renderer/ui/CodeEditor.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { useEditor } from './useEditor.ts'
import { useFeedback } from './useFeedback.ts'

const editor = useEditor()
const feedback = useFeedback()
const code = useTemplateRef('code')
const extensions = [
  json(),
  lineNumbers(),
  highlightSpecialChars({ specialChars: /[\u200b-\u200f\u202a-\u202e\ufeff]/g }),
]

// Shown without carriage returns, and given them back, so that a new line matches the file's others.
const text = computed({
  get: () => editor.text.replaceAll('\r\n', '\n'),
  set: (typed) =>
    editor.setText(editor.text.includes('\r\n') ? typed.replace(/\r?\n/g, '\r\n') : typed, true),
})
const offsetOf = ({ line = 1, column = 1 }): number =>
  text.value.split('\n', line - 1).reduce((offset, { length }) => offset + length + 1, column - 1)
const marks = computed(() =>
  (feedback.isCurrent ? feedback.problems.slice(0, 100) : []).map(({ severity, message, ...place }) => ({
    offset: offsetOf(place),
    severity,
    message,
  })),
)

function goToWanted(): void {
  if (feedback.wantedLine) code.value?.goTo(offsetOf(feedback.wantedLine))
  feedback.wantedLine = undefined
}
onMounted(goToWanted)
watch(() => feedback.wantedLine, goToWanted)
</script>

<template>
  <PanelBox title="Project file" flush>
    <CodeEditor
      ref="code"
      v-model="text"
      label="The project as JSON"
      :extensions="extensions"
      :marks="marks"
    />
  </PanelBox>
</template>

<style scoped>
.input.code-editor {
  position: absolute;
  inset: 0;
  border: 0;
  border-radius: 0;
}
</style>
