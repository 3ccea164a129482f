<script setup lang="ts">
import { EditorView } from '@codemirror/view'
import { computed } from 'vue'
import CodeEditor from '#renderer/ui/CodeEditor.vue'
import { textOf } from '#shared/editing/document.ts'
import type { Path } from '#shared/problems.ts'
import { useFeedback } from '../useFeedback.ts'

/** A preview's template. Emptied, it leaves the file. */
const props = defineProps<{ label: string; path: Path }>()
const value = defineModel<unknown>()
const feedback = useFeedback()
const marks = computed(() => feedback.marksIn(props.path))
</script>

<template>
  <CodeEditor
    :model-value="textOf(value)"
    :label="label"
    placeholder="{text}"
    :extensions="EditorView.lineWrapping"
    :marks="marks"
    @update:model-value="value = $event || undefined"
  />
</template>
