<script setup lang="ts">
import { computed } from 'vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { fieldsOf } from '#shared/editing/document.ts'
import PlacedForm from '../forms/PlacedForm.vue'
import { useEditor } from '../useEditor.ts'
import GeneTable from './GeneTable.vue'
import ParameterForm from './ParameterForm.vue'
import { useSchemas } from './useSchemas.ts'

const editor = useEditor()
const schemas = useSchemas()
const path = computed(() => ['representation', 'genes', editor.gene])
const gene = computed(() => fieldsOf(editor.at(path.value)))
</script>

<template>
  <PanelBox title="Structure">
    <div class="stack">
      <PlacedForm :schema="schemas.project" :path="[]" :only="['name', 'description']" />
      <GeneTable />
      <section v-if="editor.at(path)" :key="editor.gene" class="stack" aria-label="The selected gene">
        <h3>All about {{ gene.name }}</h3>
        <ParameterForm :schema="schemas.gene" :path="path" :omit="['name']" />
      </section>
    </div>
  </PanelBox>
</template>

<style scoped>
section.stack {
  padding-top: var(--space-3);
  border-top: 1px solid var(--border);
}
</style>
