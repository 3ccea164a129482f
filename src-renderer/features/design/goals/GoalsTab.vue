<script setup lang="ts">
import PanelBox from '#renderer/ui/PanelBox.vue'
import { listOf } from '#shared/editing/document.ts'
import { schemaAt } from '#shared/editing/schemas.ts'
import KindForm from '../forms/KindForm.vue'
import PlacedForm from '../forms/PlacedForm.vue'
import RuleList from '../forms/RuleList.vue'
import { useSchemas } from '../structure/useSchemas.ts'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'
import ConstantList from './ConstantList.vue'
import ObjectiveList from './ObjectiveList.vue'

const editor = useEditor()
const feedback = useFeedback()
const { project } = useSchemas()
</script>

<template>
  <PanelBox title="Goals">
    <div class="stack">
      <ObjectiveList />
      <PlacedForm
        v-if="listOf(editor.project.objectives).length > 1 || editor.project.ranking"
        :schema="project"
        :path="[]"
        :only="['ranking']"
      />
      <RuleList
        :owner="[]"
        :example="editor.isLibrary ? 'size <= 20' : 'x[0] + x[1] < 1'"
        help="An individual that breaks one ranks below all that do not, and is not sent to the evaluator."
      />
      <ConstantList />
      <h3>Scoring</h3>
      <KindForm
        :model-value="editor.project.evaluator"
        label="Evaluator"
        none="None: formulas alone"
        :schema="feedback.schemas?.evaluator ?? {}"
        :path="['evaluator']"
        @update:model-value="editor.set(['evaluator'], $event)"
      />
      <h3>If the score is noisy</h3>
      <PlacedForm :schema="schemaAt(project, 'properties', 'noise')" :path="['noise']" />
    </div>
  </PanelBox>
</template>

<style scoped>
h3 {
  padding-top: var(--space-3);
  border-top: 1px solid var(--border);
}
</style>
