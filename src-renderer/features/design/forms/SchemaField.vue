<script setup lang="ts">
import { computed } from 'vue'
import CodeEditor from '#renderer/ui/CodeEditor.vue'
import type { JsonSchema } from '#shared/subjects/drafts.ts'
import { fieldsOf, listOf, textOf } from '#shared/editing/document.ts'
import { namesIn } from '#shared/editing/names.ts'
import { schemaAt } from '#shared/editing/schemas.ts'
import type { Path } from '#shared/problems.ts'
import AxesInput from '../search/AxesInput.vue'
import { useEditor } from '../useEditor.ts'
import CommandInput from './CommandInput.vue'
import FormField from './FormField.vue'
import KindForm from './KindForm.vue'
import KindList from './KindList.vue'
import LinesInput from './LinesInput.vue'
import MarkupInput from './MarkupInput.vue'
import NumberInput from './NumberInput.vue'
import RangeInput from './RangeInput.vue'
import SchemaForm from './SchemaForm.vue'
import { titleOf, widgetOf } from './schemas.ts'
import SectionsInput from './SectionsInput.vue'
import { templateSupport, verbatim } from './templateSupport.ts'
import ValuesInput from './ValuesInput.vue'

const props = defineProps<{
  name: string
  schema: JsonSchema
  path: Path
  fallback?: unknown
  isRequired?: boolean
}>()
const value = defineModel<unknown>()
const editor = useEditor()

const widget = computed(() => widgetOf(props.schema))
const label = computed(() => props.schema.title ?? titleOf(props.name))
const canReset = computed(() => !props.isRequired && value.value !== undefined)
const hint = computed(() => (props.fallback === undefined ? undefined : String(props.fallback)))
const choices = computed(() => {
  const listed =
    widget.value === 'section' ? namesIn(editor.project, 'sections') : listOf(props.schema.enum).map(String)
  return [...new Set([...listed, String(value.value ?? props.fallback ?? '')])]
})
const extensions =
  widget.value === 'template' ? templateSupport(listOf(props.schema.holes).map(String)) : verbatim
const isShell = computed(() => fieldsOf(editor.project.evaluator).protocol === 'ugp3')
const isOpenEnded = computed(() =>
  schemaAt(props.schema, 'prefixItems', 1).anyOf?.some(({ type }) => type === 'null'),
)

const typed = ({ target }: Event): string | undefined =>
  (target as HTMLInputElement).value || (props.isRequired ? '' : undefined)
function setFields(fields: unknown): void {
  value.value = Object.keys(fieldsOf(fields)).length > 0 ? fields : undefined
}
</script>

<template>
  <KindForm
    v-if="widget === 'kind'"
    v-model="value"
    :label="label"
    :schema="schema"
    :path="path"
    :fallback="fallback"
    :can-reset="canReset"
  />
  <KindList
    v-else-if="widget === 'kinds'"
    v-model="value"
    :label="label"
    :schema="schemaAt(schema, 'anyOf', 0)"
    :path="path"
    :fallback="fallback"
  />
  <FormField
    v-else
    v-slot="{ id }"
    :label="label"
    :path="path"
    :help="schema.description"
    :can-reset="canReset"
    :group="widget === 'object' || widget === 'sections' || widget === 'axes'"
    @reset="value = undefined"
  >
    <!-- An object's default is all or nothing, so changing one of its fields writes down the others too. -->
    <SchemaForm
      v-if="widget === 'object'"
      :model-value="value ?? fallback"
      :schema="schema"
      :path="path"
      @update:model-value="setFields"
    />
    <input
      v-else-if="widget === 'flag'"
      :id="id"
      type="checkbox"
      :checked="Boolean(value ?? fallback)"
      @change="value = !(value ?? fallback)"
    />
    <select
      v-else-if="widget === 'choice' || widget === 'section'"
      :id="id"
      class="input"
      :value="value ?? fallback ?? ''"
      @change="value = typed($event)"
    >
      <option v-for="choice in choices" :key="choice" :value="choice">{{ choice }}</option>
    </select>
    <NumberInput
      v-else-if="widget === 'number' || widget === 'numbers'"
      :id="id"
      v-model="value"
      :several="widget === 'numbers'"
      :placeholder="hint"
    />
    <RangeInput
      v-else-if="widget === 'range'"
      :id="id"
      v-model="value"
      :label="label"
      :open="isOpenEnded ? [0, null] : undefined"
      :hints="isOpenEnded ? ['0', 'no limit'] : undefined"
    />
    <ValuesInput v-else-if="widget === 'values'" :id="id" v-model="value" />
    <SectionsInput v-else-if="widget === 'sections'" v-model="value" />
    <AxesInput v-else-if="widget === 'axes'" v-model="value" :schema="schema" :path="path" />
    <LinesInput v-else-if="widget === 'lines'" :id="id" v-model="value" />
    <MarkupInput v-else-if="widget === 'markup'" v-model="value" :label="label" :path="path" />
    <CommandInput
      v-else-if="widget === 'command'"
      :id="id"
      :key="String(isShell)"
      v-model="value"
      :is-shell="isShell"
    />
    <input
      v-else-if="widget === 'text'"
      :id="id"
      class="input"
      :value="value"
      :placeholder="hint"
      autocomplete="off"
      @input="value = typed($event)"
    />
    <textarea
      v-else-if="widget === 'prose'"
      :id="id"
      class="input prose"
      rows="3"
      :value="textOf(value)"
      @input="value = typed($event)"
    />
    <CodeEditor
      v-else
      :model-value="textOf(value ?? fallback)"
      :label="label"
      :extensions="extensions"
      :placeholder="value === undefined ? 'As around it' : 'Nothing'"
      @update:model-value="value = $event"
    />
  </FormField>
</template>
