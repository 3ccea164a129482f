<script setup lang="ts">
import { Copy, CopyPlus, Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import IconButton from '#renderer/ui/IconButton.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { pathOf, SINGULAR, takenIn } from '#shared/editing/names.ts'
import FieldProblems from '../forms/FieldProblems.vue'
import FormField from '../forms/FormField.vue'
import NameInput from '../forms/NameInput.vue'
import { titleOf } from '../forms/schemas.ts'
import { useEditor } from '../useEditor.ts'
import LibraryForm from './LibraryForm.vue'
import MacroForm from './MacroForm.vue'
import { entryKey } from './outlineRows.ts'
import ParameterForm from './ParameterForm.vue'
import SectionForm from './SectionForm.vue'
import { useEntries } from './useEntries.ts'
import UseList from './UseList.vue'
import { useSchemas } from './useSchemas.ts'

const editor = useEditor()
const entries = useEntries()
const schemas = useSchemas()
const entry = computed(() =>
  editor.entry && editor.at(pathOf(editor.entry)) !== undefined ? editor.entry : undefined,
)
</script>

<template>
  <PanelBox :title="entry ? titleOf(SINGULAR[entry.group]) : 'Project'">
    <template v-if="entry" #tools>
      <IconButton :icon="CopyPlus" label="Duplicate" @click="entries.duplicate(entry)" />
      <IconButton :icon="Copy" label="Copy" @click="entries.copy(entry)" />
      <IconButton :icon="Trash2" label="Delete" @click="entries.remove(entry)" />
    </template>
    <!-- Not keyed by the name, so that renaming leaves the focus where the user put it. -->
    <div v-if="entry" :key="entry.group" class="stack" :data-path="JSON.stringify(pathOf(entry))">
      <FormField label="Name">
        <NameInput
          id="entry-name"
          aria-label="Name"
          :name="entry.name"
          :taken="takenIn(editor.project, entry.group)"
          @rename="entries.rename(entry, $event)"
        />
        <FieldProblems v-if="entry.group !== 'parameters'" :path="pathOf(entry)" />
      </FormField>
      <SectionForm v-if="entry.group === 'sections'" :name="entry.name" />
      <MacroForm v-else-if="entry.group === 'macros'" :name="entry.name" />
      <ParameterForm v-else :schema="schemas.parameter" :path="pathOf(entry)" />
      <FormField label="Used by" group><UseList :key="entryKey(entry)" :entry="entry" /></FormField>
    </div>
    <LibraryForm v-else />
  </PanelBox>
</template>
