<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { computed } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { tableSourceSchema } from '#shared/dataset.ts'
import { fieldsOf } from '#shared/editing/document.ts'
import ColumnPicker from '../../tables/ColumnPicker.vue'
import TableOptions from '../../tables/TableOptions.vue'
import EvaluatorFile from '../forms/EvaluatorFile.vue'
import FieldProblems from '../forms/FieldProblems.vue'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'
import { useTableChooser } from './useTableChooser.ts'

const PICKED = ['sheet', 'header', 'encoding', 'emptyCells', 'targets', 'inputs', 'classes']

const editor = useEditor()
const feedback = useFeedback()
const chooseTable = useTableChooser()
const choice = computed({
  get: () => fieldsOf(editor.project.evaluator),
  set: (changed) => editor.set(['evaluator'], changed),
})
const source = computed(() => tableSourceSchema.safeParse(choice.value).data)
const { data: preview, refresh } = useQuery(
  'table.preview',
  () => source.value && { ...source.value, project: feedback.draft?.file },
  { smooth: true },
)
// The table may have been mended in a spreadsheet.
useEventListener('focus', refresh)
</script>

<template>
  <EvaluatorFile help="A CSV, TSV or xlsx file." @choose="chooseTable" />
  <template v-if="source">
    <TableOptions v-model="choice" :preview="preview" />
    <ColumnPicker v-if="preview" v-model="choice" :preview="preview" />
    <div
      v-for="field in PICKED"
      :key="field"
      class="faults"
      :data-path="JSON.stringify(['evaluator', field])"
    >
      <FieldProblems :path="['evaluator', field]" deep />
    </div>
  </template>
</template>

<style scoped>
.faults:not(:has(*)) {
  display: none;
}
</style>
