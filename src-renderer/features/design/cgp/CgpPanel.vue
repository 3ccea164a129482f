<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { removeCustomNode, withNewGenome } from '#shared/editing/grids.ts'
import { fieldsOf, freeName, listOf, textOf, type Fields } from '#shared/editing/document.ts'
import { propertiesOf } from '#shared/editing/schemas.ts'
import { BUILT_IN_NODES, CONSTANT_NODE } from '#shared/functions/builtInNodes.ts'
import type { Path } from '#shared/problems.ts'
import FieldProblems from '../forms/FieldProblems.vue'
import FormField from '../forms/FormField.vue'
import FunctionKind from '../forms/FunctionKind.vue'
import NumberInput from '../forms/NumberInput.vue'
import PlacedForm from '../forms/PlacedForm.vue'
import PortsFields from '../forms/PortsFields.vue'
import { useTableChooser } from '../goals/useTableChooser.ts'
import { useSchemas } from '../structure/useSchemas.ts'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'
import CustomNodeForm from './CustomNodeForm.vue'
import GenomeForm from './GenomeForm.vue'
import GridFields from './GridFields.vue'
import NodePalette from './NodePalette.vue'
import PartCard from './PartCard.vue'

/** Any other setting is drawn from its schema. */
const SHOWN = [
  'inputs',
  'outputs',
  'rows',
  'columns',
  'levelsBack',
  'nodes',
  'constants',
  'customNodes',
  'genomes',
]

const editor = useEditor()
const feedback = useFeedback()
const schemas = useSchemas()
const chooseTable = useTableChooser()
const at = (...rest: Path): Path => ['representation', ...rest]
const defaults = Object.fromEntries(
  Object.entries(propertiesOf(schemas.cgp)).map(([name, field]) => [name, field.default]),
)
const settings = computed((): Fields => ({ ...defaults, ...fieldsOf(editor.at(at())) }))
const customNames = computed(() =>
  listOf(settings.value.customNodes).map((node) => textOf(fieldsOf(node).name)),
)
const taken = computed(() => [...BUILT_IN_NODES.map(({ name }) => name), ...customNames.value])
const genomes = computed(() => listOf(settings.value.genomes))
const outputs = computed(() => feedback.survey?.ports?.outputs ?? [])
const lacksTable = computed(
  () => editor.at(['evaluator', 'kind']) === 'table' && !editor.at(['evaluator', 'file']),
)
const hasConstants = computed(
  () =>
    editor.at(at('constants')) ||
    [settings.value, ...genomes.value].some((part) => listOf(fieldsOf(part).nodes).includes(CONSTANT_NODE)),
)
/** As `NumberInput` has them: one number is not a list. */
const constants = computed({
  get() {
    const held = editor.at(at('constants'))
    return listOf(held).length === 1 ? listOf(held)[0] : held
  },
  set: (typed) => editor.set(at('constants'), typed === undefined ? undefined : [typed].flat()),
})

function addNode(): void {
  const node = {
    name: freeName('custom', taken.value),
    arity: 1,
    formula: 'exp(k * x0)',
    parameters: { k: 1 },
  }
  editor.set(at('customNodes', customNames.value.length), node)
}
const removeGenome = (index: number): void =>
  editor.set(genomes.value.length > 1 ? at('genomes', index) : at('genomes'), undefined)
</script>

<template>
  <PanelBox title="Structure">
    <div class="stack">
      <NoticeBar v-if="lacksTable" tone="info">
        <div class="row">
          The inputs and outputs come from a table.
          <ElButton size="small" type="primary" @click="chooseTable">Choose a table…</ElButton>
        </div>
      </NoticeBar>
      <PlacedForm :schema="schemas.project" :path="[]" :only="['name', 'description']" />
      <FunctionKind />
      <PortsFields v-if="!lacksTable" />
      <GridFields :path="at()" :fallback="defaults" />
      <FormField label="Nodes" :path="at('nodes')">
        <NodePalette
          :model-value="listOf(settings.nodes)"
          @update:model-value="editor.set(at('nodes'), $event)"
        />
      </FormField>
      <FormField
        v-if="hasConstants"
        v-slot="{ id }"
        label="Constants"
        :path="at('constants')"
        help="The values of constant nodes, with spaces between."
      >
        <NumberInput
          :id="id"
          v-model="constants"
          several
          :placeholder="listOf(defaults.constants).join(' ')"
        />
      </FormField>
      <PlacedForm :schema="schemas.cgp" :path="at()" :omit="SHOWN" />

      <h3>Custom nodes</h3>
      <PartCard
        v-for="(name, index) in customNames"
        :key="index"
        :title="`Node ${name}`"
        :path="at('customNodes', index)"
        @remove="editor.change(removeCustomNode(editor.project, index))"
      >
        <CustomNodeForm :index="index" :taken="taken" />
      </PartCard>
      <div class="row">
        <ElButton size="small" :icon="Plus" @click="addNode">Add node</ElButton>
        <span class="muted small">A node of your own, defined by a formula.</span>
      </div>

      <template v-if="outputs.length > 1 || genomes.length > 0">
        <h3>Genomes</h3>
        <PartCard
          v-for="(_, index) in genomes"
          :key="index"
          :title="`Genome ${index + 1}`"
          :path="at('genomes', index)"
          @remove="removeGenome(index)"
        >
          <GenomeForm :path="at('genomes', index)" :common="settings" :custom-names="customNames" />
        </PartCard>
        <div :data-path="JSON.stringify(at('genomes'))">
          <FieldProblems :path="at('genomes')" />
          <div class="row">
            <ElButton
              size="small"
              :icon="Plus"
              :disabled="genomes.length >= outputs.length"
              @click="editor.change(withNewGenome(editor.project, outputs))"
              >Add genome</ElButton
            >
            <span class="muted small">Outputs in separate genomes share no nodes.</span>
          </div>
        </div>
      </template>
    </div>
  </PanelBox>
</template>

<style scoped>
h3 {
  padding-top: var(--space-3);
  border-top: 1px solid var(--border);
}
</style>
