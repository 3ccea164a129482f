<script setup lang="ts">
import { computed } from 'vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { isHuman } from '#shared/subjects/byEye.ts'
import { fieldsOf, listOf } from '#shared/editing/document.ts'
import { withEvaluator } from '#shared/editing/functions.ts'
import { schemaAt } from '#shared/editing/schemas.ts'
import { starterScript } from '#shared/editing/starterScript.ts'
import KindForm from '../forms/KindForm.vue'
import PlacedForm from '../forms/PlacedForm.vue'
import RuleList from '../forms/RuleList.vue'
import { EVALUATOR_FORMS, useRepresentationForm } from '../kinds.ts'
import { useSchemas } from '../structure/useSchemas.ts'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'
import ConstantList from './ConstantList.vue'
import ObjectiveList from './ObjectiveList.vue'

const editor = useEditor()
const feedback = useFeedback()
const { project } = useSchemas()
const representation = useRepresentationForm()
const evaluator = computed(() =>
  EVALUATOR_FORMS.find(({ name }) => name === editor.at(['evaluator', 'kind'])),
)

const isByEye = computed(() => isHuman(editor.project.evaluator))

function setEvaluator(chosen: unknown): void {
  // A script starts as one that works.
  const isNewScript = fieldsOf(chosen).kind === 'script' && evaluator.value?.name !== 'script'
  const changed = isNewScript
    ? { ...fieldsOf(chosen), source: starterScript(editor.project, feedback.survey?.needed) }
    : chosen
  editor.change(withEvaluator(editor.project, changed, feedback.survey?.ports ?? null), true)
}
</script>

<template>
  <PanelBox title="Goals">
    <div class="stack">
      <p v-if="isByEye && listOf(editor.project.objectives).length === 0" class="muted">
        Your choices take the place of objectives. Run opens a gallery, and waits for you.
      </p>
      <ObjectiveList v-else />
      <PlacedForm
        v-if="listOf(editor.project.objectives).length > 1 || editor.project.ranking"
        :schema="project"
        :path="[]"
        :only="['ranking']"
      />
      <RuleList
        :owner="[]"
        :example="representation?.ruleExample ?? 'size <= 20'"
        :help="
          isByEye
            ? 'A design that breaks one is never shown.'
            : 'An individual that breaks one ranks below all that do not, and is not sent to the evaluator.'
        "
      />
      <ConstantList />
      <h3>Scoring</h3>
      <KindForm
        :model-value="editor.project.evaluator"
        label="Evaluator"
        none="None: formulas alone"
        :schema="feedback.schemas?.evaluator ?? {}"
        :path="['evaluator']"
        :omit="evaluator?.shows"
        @update:model-value="setEvaluator"
      >
        <component :is="evaluator.form" v-if="evaluator" />
      </KindForm>
      <template v-if="!isByEye || editor.project.noise">
        <h3>If the score is noisy</h3>
        <PlacedForm :schema="schemaAt(project, 'properties', 'noise')" :path="['noise']" />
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
