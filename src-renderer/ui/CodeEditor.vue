<script setup lang="ts">
import { standardKeymap } from '@codemirror/commands'
import { setDiagnostics } from '@codemirror/lint'
import { Compartment, EditorState, Transaction, type Extension } from '@codemirror/state'
import { EditorView, keymap, placeholder as showPlaceholder } from '@codemirror/view'
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue'
import { codeTheme } from './codeTheme.ts'

export interface Mark {
  offset: number
  severity: 'error' | 'warning'
  message: string
}

/** It keeps no history of its own: undoing is the owner's business. */
const props = defineProps<{ label: string; placeholder?: string; extensions?: Extension; marks?: Mark[] }>()
const text = defineModel<string>({ required: true })
const emit = defineEmits<{ select: [from: number, to: number] }>()
const host = useTemplateRef('host')
const changing = new Compartment()
let view: EditorView | undefined

const settings = (): Extension => [
  props.extensions ?? [],
  showPlaceholder(props.placeholder ?? ''),
  EditorView.contentAttributes.of({ 'aria-label': props.label, tabindex: '0' }),
]

function showMarks(): void {
  const diagnostics = (props.marks ?? []).map(({ offset, severity, message }) => {
    const from = Math.max(0, Math.min(offset, text.value.length - 1))
    const length =
      /^("[^"\n]*"|[\p{L}\p{N}_.]+|.?)/u.exec(text.value.slice(from, from + 200))?.[0].length ?? 0
    return { from, to: from + length, severity, message }
  })
  view?.dispatch(setDiagnostics(view.state, diagnostics))
}

onMounted(() => {
  // In a shadow root CodeMirror adopts its styles; elsewhere it injects them, which the security policy blocks.
  const root = (host.value as HTMLElement).attachShadow({ mode: 'open' })
  const report = EditorView.updateListener.of(({ state, docChanged, selectionSet, transactions }) => {
    if (docChanged && !transactions.some((one) => one.annotation(Transaction.remote)))
      text.value = state.doc.toString()
    if (docChanged || selectionSet) emit('select', state.selection.main.from, state.selection.main.to)
  })
  // With one separator, a carriage return stays a character, and the text comes back exactly as it was.
  const extensions = [
    changing.of(settings()),
    keymap.of(standardKeymap),
    EditorState.lineSeparator.of('\n'),
    codeTheme,
    report,
  ]
  view = new EditorView({ doc: text.value, extensions, root, parent: root })
  showMarks()
})
onBeforeUnmount(() => view?.destroy())
const takeFocus = (): unknown => view?.hasFocus || view?.focus()

watch(text, (wanted) => {
  const shown = view?.state.doc.toString() ?? wanted
  if (shown === wanted) return
  // Replacing only what differs leaves the cursor and the scroll where they were.
  let [from, tail] = [0, 0]
  const shorter = Math.min(shown.length, wanted.length)
  while (from < shorter && shown[from] === wanted[from]) from++
  while (from + tail < shorter && shown.at(-1 - tail) === wanted.at(-1 - tail)) tail++
  view?.dispatch({
    changes: { from, to: shown.length - tail, insert: wanted.slice(from, wanted.length - tail) },
    annotations: Transaction.remote.of(true),
  })
})
watch(() => JSON.stringify(props.marks), showMarks)
watch([() => props.extensions, () => props.label, () => props.placeholder], () =>
  view?.dispatch({ effects: changing.reconfigure(settings()) }),
)

defineExpose({
  goTo(offset: number): void {
    view?.dispatch({ selection: { anchor: Math.min(offset, view.state.doc.length) }, scrollIntoView: true })
    view?.focus()
  },
  type(typed: string): void {
    view?.dispatch(view.state.replaceSelection(typed))
    view?.focus()
  },
})
</script>

<template>
  <div ref="host" class="input code-editor" tabindex="-1" @focus="takeFocus" />
</template>

<style scoped>
.code-editor {
  height: auto;
  padding: 0;
}
</style>
