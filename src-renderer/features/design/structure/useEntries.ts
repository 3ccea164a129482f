import { useClipboard, useLocalStorage } from '@vueuse/core'
import { ElMessage } from 'element-plus'
import { defineStore } from 'pinia'
import { nextTick, shallowRef } from 'vue'
import { addEntry, copyEntry, duplicateEntry, nest, pasteEntry } from '#shared/editing/arrange.ts'
import type { Fields } from '#shared/editing/document.ts'
import {
  namesIn,
  NEW_ENTRIES,
  pathOf,
  removeEntry,
  renameEntry,
  rootOf,
  SINGULAR,
  usesOf,
  type Entry,
  type Group,
} from '#shared/editing/names.ts'
import { useEditor } from '../useEditor.ts'

/** What can be done to a section, a macro or a parameter, from the outline and from its form alike. */
export const useEntries = defineStore('entries', () => {
  const editor = useEditor()
  const clipboard = useClipboard({ legacy: true })
  /** A page may not read the clipboard unasked, so the Paste button has a copy of its own. */
  const lastCopy = useLocalStorage('copied', '')
  /** An entry in use, whose deletion awaits a yes. */
  const doomed = shallowRef<Entry>()
  const isInferring = shallowRef(false)

  function show([project, entry]: [Fields, Entry]): void {
    editor.change(project)
    editor.entry = entry
  }

  async function editName(): Promise<void> {
    await nextTick()
    const field = document.querySelector<HTMLInputElement>('#entry-name')
    field?.focus()
    field?.select()
  }

  function add(group: Group, section?: string): void {
    const [project, entry] = addEntry(editor.project, { group, name: SINGULAR[group] }, NEW_ENTRIES[group])
    // While the root is the only section, there is nowhere else that a macro could be meant for.
    const home =
      section ??
      (group === 'macros' && namesIn(project, 'sections').join() === rootOf(project)
        ? rootOf(project)
        : undefined)
    show([home === undefined ? project : nest(project, entry, home), entry])
    void editName()
  }

  function remove(entry: Entry, isConfirmed = false): void {
    doomed.value = isConfirmed || usesOf(editor.project, entry).length === 0 ? undefined : entry
    if (doomed.value) return
    editor.change(removeEntry(editor.project, entry))
    if (editor.entry && editor.at(pathOf(editor.entry)) === undefined) editor.entry = undefined
  }

  function copy(entry: Entry): void {
    const focused = document.activeElement as HTMLElement | null
    // Where the browser refuses its clipboard, the way round borrows the focus and drops it.
    void clipboard
      .copy((lastCopy.value = copyEntry(editor.project, entry)))
      .then(() => document.activeElement === document.body && focused?.focus())
    ElMessage.info({
      message: `Copied "${entry.name}" and all that it needs. It can be pasted into any library.`,
      grouping: true,
    })
  }

  function paste(text = ''): void {
    const pasted = pasteEntry(editor.project, text) ?? pasteEntry(editor.project, lastCopy.value)
    if (pasted) show(pasted)
  }

  return {
    ...{ lastCopy, doomed, isInferring, show, add, editName, remove, copy, paste },
    rename: (entry: Entry, name: string): void =>
      show([renameEntry(editor.project, entry, name), { ...entry, name }]),
    duplicate: (entry: Entry): void => show(duplicateEntry(editor.project, entry)),
  }
})
