<script setup lang="ts">
import { computed } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import type { JsonSchema } from '#shared/subjects/drafts.ts'
import { fieldsOf } from '#shared/editing/document.ts'
import type { Path } from '#shared/problems.ts'
import FormField from '../forms/FormField.vue'
import KindForm from '../forms/KindForm.vue'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'

const props = defineProps<{ schema: JsonSchema; path: Path; omit?: readonly string[] }>()
const editor = useEditor()
const feedback = useFeedback()
const parameter = computed({
  get: () => editor.at(props.path),
  set: (changed) => editor.set(props.path, changed),
})
const { data: values } = useQuery(
  'draft.values',
  () => ({ parameter: fieldsOf(parameter.value), plugins: feedback.plugins }),
  {
    smooth: true,
  },
)
</script>

<template>
  <KindForm v-model="parameter" label="Type" :schema="schema" :path="path" :omit="omit" />
  <FormField v-if="values?.length" label="Sample values" group>
    <ul>
      <li v-for="(value, index) in values" :key="index">
        <code>{{ value }}</code>
      </li>
    </ul>
  </FormField>
</template>

<style scoped>
ul {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-1);
}

li {
  max-width: 100%;
  padding: 0 6px;
  overflow: hidden;
  border-radius: 4px;
  background: var(--sunken);
  text-overflow: ellipsis;
  white-space: pre;
}
</style>
