<script setup lang="ts">
import { Braces, ChevronDown, ChevronRight, Layers, Settings2, TextCursorInput } from '@lucide/vue'
import type { Group } from '#shared/editing/names.ts'
import type { Zone } from './outlineRows.ts'

// Only plain values, so that an edit redraws just the rows that it changed.
defineProps<{
  label: string
  level: number
  detail?: string
  group?: Group
  isHeading: boolean
  expanded?: 'true' | 'false'
  isSelected: boolean
  severity?: string
  zone?: Zone
}>()
const icons = { sections: Layers, macros: TextCursorInput, parameters: Braces }
</script>

<template>
  <li
    role="treeitem"
    :class="[zone, severity, { heading: isHeading, item: level === 3 }]"
    :aria-level="level"
    :aria-expanded="expanded"
    :aria-selected="isSelected"
    :aria-label="label"
  >
    <component
      :is="expanded === 'true' ? ChevronDown : ChevronRight"
      :size="14"
      data-toggle
      :class="{ hidden: !expanded }"
    />
    <component :is="group ? icons[group] : Settings2" v-if="!isHeading" :size="14" />
    <span class="name clipped">{{ label }}</span>
    <span class="muted small clipped detail">{{ detail }}</span>
  </li>
</template>

<style scoped>
li {
  display: flex;
  align-items: center;
  gap: 5px;
  height: 26px;
  padding: 0 var(--space-2) 0 var(--space-1);
  border-radius: var(--radius-small);
  cursor: pointer;
  user-select: none;
  content-visibility: auto;
}

li:hover {
  background: var(--sunken);
}

li[aria-selected='true'] {
  background: var(--accent-soft);
}

.heading {
  margin-top: var(--space-1);
  color: var(--muted);
  font-size: var(--text-small);
  font-weight: 600;
}

.item {
  padding-left: 22px;
}

svg {
  flex: none;
  color: var(--muted);
}

.hidden {
  visibility: hidden;
}

.detail {
  flex: 1;
  text-align: right;
}

.error .name {
  color: var(--danger);
  text-decoration: underline wavy;
}

.warning .name {
  color: var(--warning);
  text-decoration: underline dotted;
}

.before {
  box-shadow: inset 0 2px var(--accent);
}

.after {
  box-shadow: inset 0 -2px var(--accent);
}

.inside {
  box-shadow: inset 0 0 0 2px var(--accent);
}
</style>
