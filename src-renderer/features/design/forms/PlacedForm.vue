<script setup lang="ts">
import type { JsonSchema } from '#shared/subjects/drafts.ts'
import { fieldsOf } from '#shared/editing/document.ts'
import type { Path } from '#shared/problems.ts'
import { useEditor } from '../useEditor.ts'
import SchemaForm from './SchemaForm.vue'

/** A schema's form for the object at `path` in the project. One that is left with no fields is removed. */
const props = defineProps<{
  schema: JsonSchema
  path: Path
  only?: readonly string[]
  omit?: readonly string[]
  fallback?: unknown
}>()
const editor = useEditor()
const change = (fields: unknown): void =>
  editor.set(
    props.path,
    Object.keys(fieldsOf(fields)).length > 0 || props.path.length !== 1 ? fields : undefined,
  )
</script>

<template>
  <SchemaForm v-bind="props" :model-value="editor.at(path)" @update:model-value="change" />
</template>
