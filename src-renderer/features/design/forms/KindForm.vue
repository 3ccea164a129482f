<script setup lang="ts">
import { computed } from 'vue'
import type { JsonSchema } from '#shared/subjects/drafts.ts'
import { fieldsOf } from '#shared/editing/document.ts'
import { kindsOf, switchKind } from '#shared/editing/schemas.ts'
import type { Path } from '#shared/problems.ts'
import FieldProblems from './FieldProblems.vue'
import FormField from './FormField.vue'
import SchemaForm from './SchemaForm.vue'

/** A choice of kinds, and the chosen one's own fields. `none` is what to call having no value, where that is allowed. */
const props = defineProps<{
  label: string
  schema: JsonSchema
  path: Path
  fallback?: unknown
  none?: string
  canReset?: boolean
  omit?: readonly string[]
}>()
const value = defineModel<unknown>()
const choice = computed(() => kindsOf(props.schema))
const shown = computed(() => fieldsOf(value.value ?? props.fallback))
const kind = computed(() => String(shown.value[choice.value.key] ?? ''))
const option = computed(() => choice.value.kinds.get(kind.value))

function choose({ target }: Event): void {
  const name = (target as HTMLSelectElement).value
  value.value = name === '' ? undefined : switchKind(props.schema, value.value, name)
}

/** Changing one field of a default writes down its kind too, and whatever else differs from that kind's own defaults. */
function change(changed: unknown): void {
  const differing = Object.entries(shown.value).filter(
    ([name, held]) => held !== fieldsOf(option.value?.properties?.[name]).default,
  )
  value.value =
    value.value === undefined ? { ...Object.fromEntries(differing), ...fieldsOf(changed) } : changed
}
</script>

<template>
  <div class="stack" :data-path="JSON.stringify(path)">
    <FormField
      v-slot="{ id }"
      :label="label"
      :path="[...path, choice.key]"
      :help="option?.description"
      :can-reset="canReset"
      @reset="value = undefined"
    >
      <select :id="id" class="input" :value="kind" @change="choose">
        <option v-if="none !== undefined || !option" :value="option ? '' : kind">
          {{ option || kind === '' ? none : kind }}
        </option>
        <option v-for="name in choice.kinds.keys()" :key="name">{{ name }}</option>
      </select>
      <FieldProblems :path="path" />
    </FormField>
    <div v-if="option" class="stack settings" role="group" :aria-label="`Settings of ${kind}`">
      <slot />
      <SchemaForm
        :key="kind"
        :model-value="value"
        :schema="option"
        :path="path"
        :fallback="value === undefined ? fallback : undefined"
        :omit="omit"
        @update:model-value="change"
      />
    </div>
  </div>
</template>

<style scoped>
.settings {
  padding-left: var(--space-3);
  border-left: 2px solid var(--border);
}

.settings:not(:has(*)) {
  display: none;
}

.settings :deep(.field) {
  grid-template-columns: 90px minmax(0, 1fr) 26px;
}
</style>
