<script setup lang="ts">
import { computed } from 'vue'
import type { JsonSchema } from '#shared/subjects/drafts.ts'
import { fieldsOf, withValue } from '#shared/editing/document.ts'
import { propertiesOf } from '#shared/editing/schemas.ts'
import type { Path } from '#shared/problems.ts'
import SchemaField from './SchemaField.vue'

/** A field for each of an object's properties. `fallback` is what is in force where the file says nothing. */
const props = defineProps<{
  schema: JsonSchema
  path: Path
  fallback?: unknown
  only?: readonly string[]
  omit?: readonly string[]
}>()
const value = defineModel<unknown>()
/** A field for another mode is hidden, unless it holds something. */
function applies(name: string, { onlyIf }: JsonSchema): boolean {
  const held = fieldsOf(value.value)
  const inForce = (other: string): unknown => held[other] ?? propertiesOf(props.schema)[other]?.default
  return (
    name in held ||
    Object.entries(fieldsOf(onlyIf)).every(([other, wanted]) => [wanted].flat().includes(inForce(other)))
  )
}
const fields = computed(() =>
  Object.entries(propertiesOf(props.schema)).filter(
    ([name, field]) =>
      field.const === undefined &&
      applies(name, field) &&
      (props.only?.includes(name) ?? !props.omit?.includes(name)),
  ),
)
</script>

<template>
  <SchemaField
    v-for="[name, field] in fields"
    :key="name"
    :model-value="fieldsOf(value)[name]"
    :name="name"
    :schema="field"
    :path="[...path, name]"
    :fallback="fieldsOf(fallback)[name] ?? field.default"
    :is-required="schema.required?.includes(name) && fieldsOf(fallback)[name] === undefined"
    @update:model-value="value = withValue(value, [name], $event)"
  />
</template>
