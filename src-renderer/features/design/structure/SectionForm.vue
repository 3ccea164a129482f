<script setup lang="ts">
import { computed } from 'vue'
import { changeSectionKind } from '#shared/editing/arrange.ts'
import { textOf } from '#shared/editing/document.ts'
import { kindsOf } from '#shared/editing/schemas.ts'
import FormField from '../forms/FormField.vue'
import PlacedForm from '../forms/PlacedForm.vue'
import RuleList from '../forms/RuleList.vue'
import { useEditor } from '../useEditor.ts'
import ItemList from './ItemList.vue'
import { useSchemas } from './useSchemas.ts'

const props = defineProps<{ name: string }>()
const editor = useEditor()
const { kinds } = kindsOf(useSchemas().section)
const path = computed(() => ['representation', 'sections', props.name])
const kind = computed({
  get: () => textOf(editor.at([...path.value, 'kind'])),
  set: (wanted) => editor.set(path.value, changeSectionKind(editor.at(path.value), wanted)),
})
const schema = computed(() => kinds.get(kind.value) ?? {})
</script>

<template>
  <FormField v-slot="{ id }" label="Kind" :path="[...path, 'kind']" :help="schema.description">
    <select :id="id" v-model="kind" class="input">
      <option v-for="option in kinds.keys()" :key="option">{{ option }}</option>
    </select>
  </FormField>
  <PlacedForm :schema="schema" :path="path" :only="['size', 'start']" />
  <ItemList :section="name" :is-weighted="kind !== 'sequence'" />
  <PlacedForm
    :schema="schema"
    :path="path"
    :only="['instances', 'label', 'identifier', 'maxReferences', 'expand', 'hideHollow']"
  />
  <RuleList
    :owner="path"
    example="push == pop"
    help="Every instance meets these. A macro's or a section's name is how many of it the instance holds."
  />
</template>
