<script setup lang="ts">
import { Braces, ClipboardPaste, Layers, TextCursorInput, WandSparkles } from '@lucide/vue'
import { ref } from 'vue'
import IconButton from '#renderer/ui/IconButton.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import DeleteDialog from './DeleteDialog.vue'
import ExampleDialog from './ExampleDialog.vue'
import OutlineTree from './OutlineTree.vue'
import { useEntries } from './useEntries.ts'

const ADDITIONS = [
  { group: 'macros', label: 'Macro', icon: TextCursorInput },
  { group: 'sections', label: 'Section', icon: Layers },
  { group: 'parameters', label: 'Parameter', icon: Braces },
] as const

const entries = useEntries()
const search = ref('')
</script>

<template>
  <PanelBox title="Outline" flush>
    <template #tools>
      <IconButton :icon="WandSparkles" label="From an example" @click="entries.isInferring = true" />
      <IconButton
        :icon="ClipboardPaste"
        label="Paste"
        :disabled="!entries.lastCopy"
        @click="entries.paste()"
      />
    </template>
    <div class="additions">
      <button
        v-for="{ group, label, icon } in ADDITIONS"
        :key="group"
        class="plain"
        :aria-label="`Add ${label.toLowerCase()}`"
        @click="entries.add(group)"
      >
        <component :is="icon" :size="15" aria-hidden="true" />+ {{ label }}
      </button>
      <input
        v-model="search"
        class="input"
        type="search"
        placeholder="Search"
        aria-label="Search the library"
      />
    </div>
    <OutlineTree :search="search" />
    <ExampleDialog v-if="entries.isInferring" @close="entries.isInferring = false" />
    <DeleteDialog v-if="entries.doomed" :entry="entries.doomed" />
  </PanelBox>
</template>

<style scoped>
.additions {
  display: grid;
  grid-template-columns: auto auto auto;
  gap: var(--space-1);
  padding: var(--space-2);
}

.additions button {
  display: grid;
  justify-items: center;
  padding: 5px 2px 3px;
  border-radius: var(--radius-small);
  background: var(--sunken);
  font-size: 11.5px;
  white-space: nowrap;
}

.additions button:hover {
  background: var(--accent-soft);
}

input {
  grid-column: 1 / -1;
}
</style>
