<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { computed, nextTick, reactive, ref, shallowRef, useTemplateRef, watch } from 'vue'
import type { Fields } from '#shared/editing/document.ts'
import { isError } from '#shared/problems.ts'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'
import OutlineRow from './OutlineRow.vue'
import { dropRow, entryKey, nudgeRow, outlineRows, type Row, type Zone } from './outlineRows.ts'
import { useEntries } from './useEntries.ts'

const props = defineProps<{ search: string }>()
const editor = useEditor()
const feedback = useFeedback()
const entries = useEntries()
const tree = useTemplateRef('tree')
const collapsed = reactive(new Set<string>())
const rows = computed(() => outlineRows(editor.project, props.search, collapsed))
const selectedKey = computed(() => (editor.entry ? entryKey(editor.entry) : 'project'))
/** The row that has the keyboard, which may be an item of the selected entry rather than its own row. */
const cursorKey = ref(selectedKey.value)
const cursor = computed(() => rows.value.find(({ key }) => key === cursorKey.value) ?? rows.value[0])
const dragged = shallowRef<Row>()
const over = shallowRef<{ key: string; zone: Zone }>()

const severities = computed(() => {
  const worstLast = feedback.problems.toSorted(
    (first, second) => Number(isError(first)) - Number(isError(second)),
  )
  return new Map(worstLast.map(({ path, severity }) => [`${path[1]}/${path[2]}`, severity]))
})

const elementOf = (key: string): HTMLElement | undefined =>
  tree.value?.children[rows.value.findIndex((row) => row.key === key)] as HTMLElement | undefined
const rowAt = ({ target }: Event): Row | undefined =>
  rows.value[[...(tree.value?.children ?? [])].indexOf((target as Element).closest('li') as Element)]

async function moveCursor(key: string): Promise<void> {
  cursorKey.value = key
  if (!cursor.value.heading) editor.entry = cursor.value.entry
  await nextTick()
  elementOf(cursor.value.key)?.focus()
}

function apply(outcome: [Fields, string] | undefined): void {
  if (!outcome) return
  editor.change(outcome[0])
  void moveCursor(outcome[1])
}

function toggle({ key, isExpanded }: Row, wanted = !isExpanded): void {
  if (isExpanded !== undefined) collapsed[wanted ? 'delete' : 'add'](key)
}

function click(event: MouseEvent): void {
  const row = rowAt(event)
  if (row && (row.heading || (event.target as Element).closest('[data-toggle]'))) toggle(row)
  if (row) void moveCursor(row.key)
}

function press(event: KeyboardEvent): void {
  const row = cursor.value
  const { key } = event
  const index = rows.value.indexOf(row)
  const wanted = (
    { ArrowUp: index - 1, ArrowDown: index + 1, Home: 0, End: rows.value.length - 1 } as Partial<
      Record<string, number>
    >
  )[key]
  if (event.ctrlKey || event.metaKey) {
    if (key.startsWith('Arrow')) apply(nudgeRow(editor.project, row, key))
    else if (key === 'd' && row.entry) entries.duplicate(row.entry)
    else if (key === 'c' && row.entry) entries.copy(row.entry)
    else return
  } else if (event.altKey) return
  else if (wanted !== undefined) void moveCursor((rows.value[wanted] ?? row).key)
  else if (key === 'ArrowLeft' || key === 'ArrowRight') toggle(row, key === 'ArrowRight')
  else if (key === 'F2' || key === 'Enter') void entries.editName()
  else if (key !== 'Delete' && key !== 'Backspace') return
  else if (row.slot)
    editor.set(['representation', 'sections', row.slot.section, 'items', row.slot.index], undefined)
  else if (row.entry) entries.remove(row.entry)
  if (key === 'Delete' || key === 'Backspace')
    void nextTick(() =>
      entries.doomed ? undefined : moveCursor((rows.value[index] ?? rows.value.at(-1)).key),
    )
  event.preventDefault()
}

function dragOver(event: DragEvent): void {
  const row = rowAt(event)
  const box = row && elementOf(row.key)?.getBoundingClientRect()
  if (!row || !box || !dragged.value) return
  const share = (event.clientY - box.top) / box.height
  const isSection = row.level === 2 && row.entry?.group === 'sections'
  const isPeer = dragged.value.level === 2 && dragged.value.entry?.group === 'sections'
  const zone =
    isSection && (!isPeer || Math.abs(share - 0.5) < 0.25) ? 'inside' : share < 0.5 ? 'before' : 'after'
  over.value = dropRow(editor.project, dragged.value, row, zone) && { key: row.key, zone }
  if (over.value) event.preventDefault()
}

function drop(event: DragEvent): void {
  const row = rowAt(event)
  if (row && dragged.value && over.value) apply(dropRow(editor.project, dragged.value, row, over.value.zone))
}

// A paste is only ever aimed at a field or at the page, never at a row.
useEventListener(
  document,
  'paste',
  (event) =>
    tree.value?.contains(document.activeElement) && entries.paste(event.clipboardData?.getData('text')),
)
watch(
  selectedKey,
  (key) => {
    if ((cursor.value.entry ? entryKey(cursor.value.entry) : cursor.value.key) !== key) cursorKey.value = key
    elementOf(cursorKey.value)?.scrollIntoView({ block: 'nearest' })
  },
  { flush: 'post' },
)
</script>

<template>
  <ul
    ref="tree"
    role="tree"
    aria-label="Library"
    @click="click"
    @keydown="press"
    @dragstart="dragged = rowAt($event)"
    @dragenter="dragOver"
    @dragover="dragOver"
    @drop.prevent="drop"
    @dragend="dragged = over = undefined"
  >
    <OutlineRow
      v-for="row in rows"
      :key="row.key"
      :label="row.label"
      :level="row.level"
      :detail="row.detail"
      :group="row.entry?.group"
      :is-heading="row.heading !== undefined"
      :expanded="row.isExpanded === undefined ? undefined : `${row.isExpanded}`"
      :is-selected="
        row.entry
          ? entryKey(row.entry) === selectedKey && (row === cursor || !row.slot)
          : row.key === selectedKey
      "
      :severity="severities.get(row.key)"
      :zone="over?.key === row.key ? over.zone : undefined"
      :tabindex="row === cursor ? 0 : -1"
      :draggable="row.entry !== undefined"
    />
  </ul>
</template>

<style scoped>
ul {
  flex: 1;
  padding: 0 var(--space-1) var(--space-2);
  overflow: auto;
  /* Typing elsewhere then never lays out or paints these hundreds of rows. */
  contain: strict;
}
</style>
