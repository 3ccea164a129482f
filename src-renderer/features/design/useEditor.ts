import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { fieldsOf, inOrderOf, valueAt, withValue, type Fields } from '#shared/editing/document.ts'
import type { Entry } from '#shared/editing/names.ts'
import { Problems, type Path } from '#shared/problems.ts'
import { formatProjectText } from '#shared/project/format.ts'
import { JsonDocument } from '#shared/project/jsonDocument.ts'

export const TABS = ['Structure', 'Goals', 'Search', 'Preview', 'JSON'] as const
const MOST_UNDO_STEPS = 500
/** Typing in one field without a pause this long is one step to undo. */
const PAUSE_MILLISECONDS = 1000

interface Step {
  text: string
  tab: (typeof TABS)[number]
  entry: Entry | undefined
}

/** The project as it was before the first key was typed in a field. */
interface Origin {
  text: string
  project: Fields
}

/** The project being edited. Its text is the truth, so that nothing the forms do not show can be lost. */
export const useEditor = defineStore('editor', () => {
  const text = ref('')
  const tab = ref<Step['tab']>('Structure')
  /** The part of a library whose form is open; none for the project's own. */
  const entry = shallowRef<Entry>()
  const gene = ref(0)
  const past = shallowRef<Step[]>([])
  const future = shallowRef<Step[]>([])
  let typing: { field: Element; at: number; origin: Origin } | undefined

  const parsed = computed(() => {
    const problems = new Problems()
    const { value } = new JsonDocument(text.value, problems)
    return !problems.hasErrors && fieldsOf(value) === value ? (value as Fields) : undefined
  })
  const project = computed(() => parsed.value ?? {})
  const now = (): Step => ({ text: text.value, tab: tab.value, entry: entry.value })

  function begin(source: string): void {
    ;[text.value, tab.value, entry.value, gene.value, past.value, future.value, typing] = [
      source,
      'Structure',
      undefined,
      0,
      [],
      [],
      undefined,
    ]
  }

  const originOfTyping = (): Origin | undefined =>
    typing?.field === document.activeElement ? typing.origin : undefined

  function setText(source: string, isTyped = false): void {
    if (source === text.value) return
    const field = document.activeElement
    const goesOn = isTyped && typing?.field === field && Date.now() - typing.at < PAUSE_MILLISECONDS
    if (!goesOn) past.value = [...past.value.slice(-MOST_UNDO_STEPS), now()]
    typing =
      isTyped && field?.matches('input:not([type=checkbox]), textarea, .code-editor')
        ? { field, at: Date.now(), origin: originOfTyping() ?? { text: text.value, project: project.value } }
        : undefined
    future.value = []
    text.value = source
  }

  function change(changed: Fields, isTyped = false): void {
    if (!parsed.value) return
    // A field that is empty for a moment leaves the text, and must come back to its place and its comments.
    const origin = isTyped ? originOfTyping() : undefined
    const ordered = origin ? inOrderOf(changed, origin.project) : changed
    setText(formatProjectText(ordered, origin?.text ?? text.value), isTyped)
  }

  function travel(from: typeof past, to: typeof past): void {
    const step = from.value.at(-1)
    if (!step) return
    ;[from.value, to.value] = [from.value.slice(0, -1), [...to.value, now()]]
    ;[text.value, tab.value, entry.value, typing] = [step.text, step.tab, step.entry, undefined]
  }

  return {
    ...{ text, tab, entry, gene, project, begin, setText, change },
    isJson: computed(() => parsed.value !== undefined),
    canUndo: computed(() => past.value.length > 0),
    canRedo: computed(() => future.value.length > 0),
    undo: (): void => travel(past, future),
    redo: (): void => travel(future, past),
    at: (path: Path): unknown => valueAt(project.value, path),
    /** Undefined removes the field or the item. */
    set: (path: Path, value: unknown): void => change(withValue(project.value, path, value), true),
  }
})
