<script setup lang="ts">
import { ChevronRight, Search } from '@lucide/vue'
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef, watch } from 'vue'
import type { Command } from '#renderer/ui/commands.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import KeyCaps from '#renderer/ui/KeyCaps.vue'
import { counted } from '#shared/numbers.ts'
import { useCommandGroups } from './useCommandGroups.ts'

const PAGE = 8

const emit = defineEmits<{ close: [] }>()
const dialog = useTemplateRef('dialog')
const typed = ref('')
const { groups, settle } = useCommandGroups(() => typed.value)

const keyOf = (title: string, { label, detail }: Command): string => [title, label, detail].join('\n')
const options = computed(() =>
  groups.value.flatMap(({ title, commands }) =>
    commands.map((command) => ({ command, key: keyOf(title, command) })),
  ),
)
/** By name, so that it stays put when an answer from the engine changes the list. */
const chosen = ref<string>()
const place = computed(() =>
  Math.max(
    0,
    options.value.findIndex(({ key }) => key === chosen.value),
  ),
)
const placeOf = (wanted: Command): number => options.value.findIndex(({ command }) => command === wanted)
const idOf = (at: number): string => `command-${at}`

function moveTo(wanted: number): void {
  chosen.value = options.value[wanted]?.key
  // At the top, the heading should show too.
  if (wanted === 0) document.getElementById('commands')?.scrollTo({ top: 0 })
  else document.getElementById(idOf(wanted))?.scrollIntoView({ block: 'nearest' })
}
const step = (by: number): void => moveTo((place.value + by + options.value.length) % options.value.length)
const leap = (by: number): void => moveTo(Math.max(0, Math.min(options.value.length - 1, place.value + by)))
watch(typed, () => {
  moveTo(0)
  chosen.value = undefined
})

/** Closing the element is what gives the focus back. */
function close(): void {
  dialog.value?.close()
  emit('close')
}

function perform(command: Command | undefined): void {
  if (!command || command.obstacle || !dialog.value?.open) return
  close()
  void attempt(async () => command.act())
}

async function enter({ isComposing }: KeyboardEvent): Promise<void> {
  if (isComposing) return
  // A quick typist is ahead of the list.
  await settle()
  perform(options.value[place.value]?.command)
}

onMounted(() => dialog.value?.showModal())
onBeforeUnmount(() => dialog.value?.close())
</script>

<template>
  <!-- The browser's own dialog has the focus at once, so that no letter typed after the shortcut is lost. -->
  <dialog
    ref="dialog"
    role="dialog"
    aria-label="Commands"
    @cancel.prevent="close"
    @click.self="close"
    @keydown.stop
    @keydown.tab.prevent
  >
    <div class="row field">
      <Search :size="17" class="muted" aria-hidden="true" />
      <input
        v-model="typed"
        role="combobox"
        aria-label="Command, project or run"
        aria-autocomplete="list"
        aria-controls="commands"
        :aria-expanded="options.length > 0"
        :aria-activedescendant="options.length > 0 ? idOf(place) : undefined"
        placeholder="Type a command, a tab, a project, an example or a run"
        autocomplete="off"
        spellcheck="false"
        @keydown.down.prevent="step(1)"
        @keydown.up.prevent="step(-1)"
        @keydown.page-down.prevent="leap(PAGE)"
        @keydown.page-up.prevent="leap(-PAGE)"
        @keydown.enter.prevent="enter"
      />
    </div>
    <div v-show="options.length > 0" id="commands" role="listbox" aria-label="Matches" @mousedown.prevent>
      <div v-for="{ title, commands } in groups" :key="title" role="group" :aria-label="title">
        <div class="muted small heading" aria-hidden="true">{{ title }}</div>
        <div
          v-for="(command, index) in commands"
          :id="idOf(placeOf(command))"
          :key="index"
          class="row"
          role="option"
          :aria-selected="placeOf(command) === place"
          :aria-disabled="command.obstacle ? true : undefined"
          @mousemove="chosen = keyOf(title, command)"
          @click="perform(command)"
        >
          <component :is="command.icon ?? ChevronRight" :size="16" aria-hidden="true" />
          <span class="clipped label">{{ command.label }}</span>
          <span class="clipped muted small detail">{{ command.obstacle ?? command.detail }}</span>
          <KeyCaps v-if="command.keys" :keys="command.keys" />
        </div>
      </div>
    </div>
    <p v-if="options.length === 0" class="muted clipped none">Nothing matches “{{ typed.trim() }}”.</p>
    <div class="row muted small hints">
      <KeyCaps keys="Up" /><KeyCaps keys="Down" /><span>choose</span> <KeyCaps keys="Enter" /><span
        >do it</span
      >
      <KeyCaps keys="Esc" /><span>close</span>
      <span role="status">{{ typed.trim() && counted(options.length, 'result') }}</span>
    </div>
  </dialog>
</template>

<style scoped>
dialog {
  width: min(640px, 90vw);
  margin-top: 10vh;
  padding: 0;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
  color: inherit;
  box-shadow: var(--shadow);
}

dialog::backdrop {
  background: rgb(0 0 0 / 50%);
}

.field {
  padding: 0 var(--space-4);
  border-bottom: 1px solid var(--border);
}

input {
  flex: 1;
  height: 48px;
  border: 0;
  outline: none;
  background: none;
  color: inherit;
  font-size: var(--text-heading);
}

input::placeholder {
  color: var(--muted);
}

[role='listbox'] {
  max-height: 58vh;
  padding: 0 var(--space-2) var(--space-2);
  overflow: auto;
}

.heading {
  padding: var(--space-2) var(--space-2) var(--space-1);
  font-weight: 550;
}

[role='option'] {
  height: 34px;
  padding: 0 var(--space-2);
  border-radius: var(--radius-small);
  cursor: pointer;
  scroll-margin: var(--space-2);
}

[role='option'] svg {
  flex: none;
  color: var(--muted);
}

[aria-selected='true'] {
  background: var(--accent-soft);
  box-shadow: inset 0 0 0 1px var(--accent);
}

[aria-disabled] {
  color: var(--muted);
  cursor: default;
}

.detail {
  flex: 1;
}

.none {
  padding: var(--space-5);
  text-align: center;
}

.hints {
  gap: var(--space-1);
  padding: var(--space-2) var(--space-4);
  border-top: 1px solid var(--border);
}

.hints span {
  margin-right: var(--space-3);
}

.hints [role='status'] {
  margin: 0 0 0 auto;
}
</style>
