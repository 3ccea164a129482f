<script setup lang="ts">
import { autocompletion } from '@codemirror/autocomplete'
import { EditorView, keymap } from '@codemirror/view'
import { computed } from 'vue'
import CodeEditor from '#renderer/ui/CodeEditor.vue'
import { FUNCTIONS } from '#shared/formula/functions.ts'
import { quoteName } from '#shared/formula/tokens.ts'
import type { Path } from '#shared/problems.ts'
import { useFeedback } from '../useFeedback.ts'

/** `names` and `functions` are what it can use; left out, what an objective can. */
const props = defineProps<{
  label: string
  path: Path
  names?: readonly string[]
  functions?: readonly string[]
  placeholder?: string
}>()
const text = defineModel<string>({ required: true })
const feedback = useFeedback()

const extensions = [
  autocompletion({
    icons: false,
    override: [
      (context) => {
        const word = context.matchBefore(/(?<![\p{L}\p{N}_.])[\p{L}_][\p{L}\p{N}_.]*/u)
        if ((!word && !context.explicit) || !context.view?.hasFocus) return null
        const names = (props.names ?? feedback.survey?.names ?? []).map((name) => ({
          label: name,
          apply: quoteName(name),
          boost: 1,
        }))
        const functions = (props.functions ?? [...FUNCTIONS.keys()]).map((name) => ({
          label: name,
          apply: `${name}(`,
          detail: 'function',
        }))
        return { from: word?.from ?? context.pos, options: [...names, ...functions] }
      },
    ],
  }),
  keymap.of([{ key: 'Enter', run: () => true }]),
  EditorView.lineWrapping,
]
const marks = computed(() => feedback.marksIn(props.path))
</script>

<template>
  <CodeEditor
    v-model="text"
    :label="label"
    :placeholder="placeholder"
    :extensions="extensions"
    :marks="marks"
  />
</template>
