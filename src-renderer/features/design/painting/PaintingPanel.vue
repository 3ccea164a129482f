<script setup lang="ts">
import { computed } from 'vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { withFunctionKind } from '#shared/editing/functions.ts'
import FormField from '../forms/FormField.vue'
import PlacedForm from '../forms/PlacedForm.vue'
import { useSchemas } from '../structure/useSchemas.ts'
import { useEditor } from '../useEditor.ts'
import ImageForm from './ImageForm.vue'

const KIND = ['representation', 'kind']

const editor = useEditor()
const schemas = useSchemas()
const kind = computed(() => (editor.at(KIND) === 'pixels' ? 'pixels' : 'shapes'))
const hasTarget = computed(() => editor.at(['evaluator', 'kind']) === 'image')
/** The image gives the size. One that is written all the same stays on show, with its error. */
const given = computed(() =>
  ['width', 'height'].filter(
    (field) => hasTarget.value && editor.at(['representation', field]) === undefined,
  ),
)
const choose = ({ target }: Event): void =>
  editor.change(withFunctionKind(editor.project, (target as HTMLSelectElement).value))
</script>

<template>
  <PanelBox title="Structure">
    <div class="stack">
      <PlacedForm :schema="schemas.project" :path="[]" :only="['name', 'description']" />
      <FormField
        v-slot="{ id }"
        label="Evolve"
        :path="KIND"
        help="A change keeps the goals, and starts the search afresh."
      >
        <select :id="id" class="input" :value="kind" @change="choose">
          <option value="shapes">Translucent shapes</option>
          <option value="pixels">Pixels</option>
        </select>
      </FormField>
      <PlacedForm :key="kind" :schema="schemas[kind]" :path="['representation']" :omit="given" />
      <ImageForm v-if="hasTarget" />
    </div>
  </PanelBox>
</template>
