<script setup lang="ts">
import { computed } from 'vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { listOf } from '#shared/editing/document.ts'
import { propertiesOf } from '#shared/editing/schemas.ts'
import FormField from '../forms/FormField.vue'
import FunctionKind from '../forms/FunctionKind.vue'
import PlacedForm from '../forms/PlacedForm.vue'
import PortsFields from '../forms/PortsFields.vue'
import { useSchemas } from '../structure/useSchemas.ts'
import { useEditor } from '../useEditor.ts'
import ActivationPicker from './ActivationPicker.vue'

/** Any other setting is drawn from its schema. */
const SHOWN = ['inputs', 'outputs', 'activations', 'outputActivation']
const [HIDDEN, OUTPUT] = ['activations', 'outputActivation'].map((field) => ['representation', field])

const editor = useEditor()
const schemas = useSchemas()
const fields = propertiesOf(schemas.neat)
const hidden = computed(() => listOf(editor.at(HIDDEN) ?? fields.activations.default))

function toggleHidden(name: string): void {
  const others = hidden.value.filter((other) => other !== name)
  editor.set(HIDDEN, others.length < hidden.value.length ? others : [...others, name])
}
</script>

<template>
  <PanelBox title="Structure">
    <div class="stack">
      <PlacedForm :schema="schemas.project" :path="[]" :only="['name', 'description']" />
      <FunctionKind />
      <PortsFields />
      <FormField
        label="Hidden nodes"
        :path="HIDDEN"
        :help="`What a hidden node may apply to its sum.${hidden.length > 1 ? ` A new one takes ${hidden[0]}, which was chosen first.` : ''}`"
        :can-reset="editor.at(HIDDEN) !== undefined"
        @reset="editor.set(HIDDEN, undefined)"
      >
        <ActivationPicker label="Activations of hidden nodes" :chosen="hidden" @pick="toggleHidden" />
      </FormField>
      <FormField
        label="Output nodes"
        :path="OUTPUT"
        :help="fields.outputActivation.description"
        :can-reset="editor.at(OUTPUT) !== undefined"
        @reset="editor.set(OUTPUT, undefined)"
      >
        <ActivationPicker
          label="Activation of output nodes"
          :chosen="[editor.at(OUTPUT)]"
          @pick="editor.set(OUTPUT, $event === editor.at(OUTPUT) ? undefined : $event)"
        />
      </FormField>
      <PlacedForm :schema="schemas.neat" :path="['representation']" :omit="SHOWN" />
    </div>
  </PanelBox>
</template>
