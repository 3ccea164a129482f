<script setup lang="ts">
import { ArrowDown, ArrowUp, CopyPlus, Plus, Trash2 } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import IconButton from '#renderer/ui/IconButton.vue'
import {
  fieldsOf,
  freeName,
  listOf,
  moved,
  textOf,
  withValue,
  type Fields,
} from '#shared/editing/document.ts'
import { renameInFormulas } from '#shared/editing/names.ts'
import { kindsOf, propertiesOf, switchKind } from '#shared/editing/schemas.ts'
import { isError } from '#shared/problems.ts'
import NameInput from '../forms/NameInput.vue'
import NumberInput from '../forms/NumberInput.vue'
import { titleOf } from '../forms/schemas.ts'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'
import { useSchemas } from './useSchemas.ts'

const PATH = ['representation', 'genes']
const RANGE = ['min', 'max', 'step']

const editor = useEditor()
const feedback = useFeedback()
const schema = useSchemas().gene
const { kinds } = kindsOf(schema)
const genes = computed(() => listOf(editor.at(PATH)).map(fieldsOf))
const names = computed(() => genes.value.map(({ name }) => textOf(name)))
const has = (gene: Fields, field: string): boolean =>
  field in propertiesOf(kinds.get(textOf(gene.type)) ?? {})
const amountField = (gene: Fields): string => (has(gene, 'length') ? 'length' : 'count')

function arrange(list: Fields[], selected: number): void {
  editor.change(withValue(editor.project, PATH, list))
  editor.gene = Math.max(0, Math.min(selected, list.length - 1))
}

const insert = (index: number, gene: Fields): void =>
  arrange(genes.value.toSpliced(index, 0, { ...gene, name: freeName(textOf(gene.name), names.value) }), index)
const rename = (index: number, name: string): void =>
  editor.change(
    withValue(renameInFormulas(editor.project, names.value[index], name), [...PATH, index, 'name'], name),
  )
const retype = (index: number, { target }: Event): void =>
  editor.set([...PATH, index], switchKind(schema, genes.value[index], (target as HTMLSelectElement).value))
</script>

<template>
  <table :data-path="JSON.stringify(PATH)" aria-label="Genes">
    <thead>
      <tr class="muted small">
        <th class="wide">Name</th>
        <th class="wide">Type</th>
        <th v-for="field in RANGE" :key="field">{{ titleOf(field) }}</th>
        <th>How many</th>
        <th class="tools">Actions</th>
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="(gene, index) in genes"
        :key="index"
        :class="{
          selected: index === editor.gene,
          faulty: feedback.problemsIn([...PATH, index]).some(isError),
        }"
        @focusin="editor.gene = index"
        @mousedown="editor.gene = index"
      >
        <td :data-path="JSON.stringify([...PATH, index, 'name'])">
          <NameInput
            :name="names[index]"
            :taken="names"
            :aria-label="`Name of gene ${index + 1}`"
            @rename="rename(index, $event)"
          />
        </td>
        <td>
          <select
            class="input"
            :value="gene.type"
            :aria-label="`Type of ${gene.name}`"
            @change="retype(index, $event)"
          >
            <option v-if="!kinds.has(textOf(gene.type))">{{ gene.type }}</option>
            <option v-for="kind in kinds.keys()" :key="kind">{{ kind }}</option>
          </select>
        </td>
        <td v-for="field in has(gene, 'min') ? RANGE : []" :key="field">
          <NumberInput
            :model-value="gene[field]"
            :aria-label="`${titleOf(field)} of ${gene.name}`"
            @update:model-value="editor.set([...PATH, index, field], $event)"
          />
        </td>
        <td v-if="!has(gene, 'min')" colspan="3" class="muted clipped">
          {{ gene.alphabet ?? gene.pattern ?? listOf(gene.values).slice(0, 30).join(', ') }}
        </td>
        <td>
          <NumberInput
            :model-value="gene[amountField(gene)]"
            :aria-label="`How many of ${gene.name}`"
            :placeholder="String((has(gene, 'length') && listOf(gene.values).length) || 1)"
            @update:model-value="editor.set([...PATH, index, amountField(gene)], $event)"
          />
        </td>
        <td>
          <IconButton
            :icon="ArrowUp"
            :label="`Move ${gene.name} up`"
            :disabled="index === 0"
            @click="arrange(moved(genes, index, index - 1), index - 1)"
          />
          <IconButton
            :icon="ArrowDown"
            :label="`Move ${gene.name} down`"
            :disabled="index === genes.length - 1"
            @click="arrange(moved(genes, index, index + 1), index + 1)"
          />
          <IconButton :icon="CopyPlus" :label="`Duplicate ${gene.name}`" @click="insert(index + 1, gene)" />
          <IconButton
            :icon="Trash2"
            :label="`Delete ${gene.name}`"
            @click="arrange(genes.toSpliced(index, 1), index)"
          />
        </td>
      </tr>
    </tbody>
  </table>
  <div>
    <ElButton
      size="small"
      :icon="Plus"
      @click="insert(genes.length, { name: 'gene', type: 'real', min: 0, max: 1 })"
      >Add gene</ElButton
    >
  </div>
</template>

<style scoped>
table {
  width: 100%;
  min-width: 560px;
  border-collapse: collapse;
  table-layout: fixed;
}

th {
  padding: 0 var(--space-2);
  font-weight: 500;
  text-align: left;
}

.wide {
  width: 18%;
}

.tools {
  width: 112px;
}

td {
  padding: 3px;
}

.selected {
  background: var(--accent-soft);
}

.faulty {
  box-shadow: inset 3px 0 var(--danger);
}
</style>
