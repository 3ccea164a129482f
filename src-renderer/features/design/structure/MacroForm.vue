<script setup lang="ts">
import { Braces } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed, ref, useTemplateRef } from 'vue'
import CodeEditor from '#renderer/ui/CodeEditor.vue'
import { addEntry } from '#shared/editing/arrange.ts'
import { fieldsOf, freeName, textOf, withValue } from '#shared/editing/document.ts'
import { guessParameter, holeText } from '#shared/editing/guess.ts'
import { holesOf, namesIn } from '#shared/editing/names.ts'
import FormField from '../forms/FormField.vue'
import PlacedForm from '../forms/PlacedForm.vue'
import RuleList from '../forms/RuleList.vue'
import { templateSupport } from '../forms/templateSupport.ts'
import { useEditor } from '../useEditor.ts'
import HoleRow from './HoleRow.vue'
import PropertyList from './PropertyList.vue'
import { useSchemas } from './useSchemas.ts'

const props = defineProps<{ name: string }>()
const editor = useEditor()
const schemas = useSchemas()
const code = useTemplateRef('code')
const path = computed(() => ['representation', 'macros', props.name])
const macro = computed(() => fieldsOf(editor.at(path.value)))
const text = computed({
  get: () => textOf(macro.value.text),
  set: (typed) => editor.set([...path.value, 'text'], typed),
})
const declared = computed(() => Object.keys(fieldsOf(macro.value.parameters)))
const holes = computed(() => [
  ...new Set([...holesOf(macro.value).map(({ name }) => name), ...declared.value]),
])
/** Joined, so that the editor is only set up again when a name really changes. */
const known = computed(() =>
  [...new Set([...declared.value, ...namesIn(editor.project, 'parameters')])].join('\n'),
)
const extensions = computed(() => templateSupport(known.value.split('\n').filter(Boolean)))

const selection = ref([0, 0])
const guess = computed(() => {
  const [from, to] = selection.value
  const piece = text.value.slice(from, to)
  const isInHole = /\{[^{}]*$/.test(text.value.slice(0, from).replaceAll('{{', ''))
  return piece.trim() === '' || /[{}\n]/.test(piece) || isInHole
    ? undefined
    : {
        ...guessParameter([piece.trim()]),
        from: from + piece.search(/\S/),
        to: from + piece.trimEnd().length,
      }
})

function makeParameter(): void {
  if (!guess.value) return
  const { name: wanted, parameter, from, to } = guess.value
  const name = freeName(wanted, [...holes.value, ...namesIn(editor.project, 'parameters')])
  const [project] = addEntry(editor.project, { group: 'parameters', name }, parameter)
  editor.change(
    withValue(
      project,
      [...path.value, 'text'],
      text.value.slice(0, from) + holeText(name, guess.value) + text.value.slice(to),
    ),
  )
}
</script>

<template>
  <FormField label="Text" :path="[...path, 'text']">
    <CodeEditor
      ref="code"
      v-model="text"
      label="Text"
      :extensions="extensions"
      @select="(from, to) => (selection = [from, to])"
    />
    <div class="row offers">
      <ElButton v-if="guess" size="small" type="primary" :icon="Braces" @click="makeParameter"
        >Make this a parameter ({{ guess.parameter.type }})</ElButton
      >
      <p v-else class="muted small">
        Printed exactly as it is. Type <code>{name}</code>, or select some text, to make it vary.
      </p>
      <button class="plain link small" @click="code?.type('\t')">Insert a tab</button>
    </div>
  </FormField>
  <FormField v-if="holes.length > 0" label="Holes" group>
    <HoleRow v-for="hole in holes" :key="hole" :macro="name" :hole="hole" />
  </FormField>
  <PropertyList :owner="path" :names="holes" />
  <RuleList
    :owner="path"
    :names="holes"
    example="to != from"
    help="Every node of this macro meets these. They can name its holes."
  />
  <PlacedForm :schema="schemas.macro" :path="path" :only="['label', 'identifier']" />
</template>

<style scoped>
.offers {
  justify-content: space-between;
  min-height: 36px;
}

.offers .link {
  flex: none;
  font-size: var(--text-small);
}
</style>
