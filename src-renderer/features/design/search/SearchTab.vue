<script setup lang="ts">
import { computed } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { isHuman, offeredAlgorithms } from '#shared/subjects/byEye.ts'
import { fieldsOf, textOf, type Fields } from '#shared/editing/document.ts'
import { propertiesOf, schemaAt } from '#shared/editing/schemas.ts'
import RedisField from '../../fleet/RedisField.vue'
import { useWorkers } from '../../run/useWorkers.ts'
import FormField from '../forms/FormField.vue'
import NumberInput from '../forms/NumberInput.vue'
import PlacedForm from '../forms/PlacedForm.vue'
import { useSchemas } from '../structure/useSchemas.ts'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'
import PipelineDiagram from './PipelineDiagram.vue'
import SearchForm from './SearchForm.vue'

const editor = useEditor()
const feedback = useFeedback()
const workers = useWorkers()
const { project } = useSchemas()
const { data: presets } = useQuery('draft.presets', () => feedback.settled, { smooth: true })

const settings = computed(() => feedback.settings)
const algorithms = computed(
  () => feedback.schemas?.searches[textOf(editor.at(['representation', 'kind']))] ?? {},
)
const written = computed(() => fieldsOf(editor.project.search))
const picked = computed(() => feedback.survey?.picked[algorithm.value])
const algorithm = computed(() => textOf(written.value.algorithm ?? settings.value?.search.algorithm))
const offered = computed(() =>
  offeredAlgorithms(
    Object.keys(algorithms.value),
    isHuman(editor.project.evaluator),
    textOf(written.value.algorithm),
  ),
)
const schema = computed(() => algorithms.value[algorithm.value])
const setSearch = (search: Fields): void =>
  editor.set(['search'], Object.keys(search).length > 0 ? search : undefined)

function choose({ target }: Event): void {
  const name = (target as HTMLSelectElement).value
  const shared = Object.entries(written.value).filter(
    ([field]) => field !== 'algorithm' && field in propertiesOf(algorithms.value[name] ?? {}),
  )
  setSearch(name ? { algorithm: name, ...Object.fromEntries(shared) } : {})
}
</script>

<template>
  <PanelBox title="Search" class="main">
    <div class="stack">
      <div class="presets" role="group" aria-label="Presets">
        <button
          v-for="preset in presets"
          :key="preset.title"
          class="plain option-card"
          :aria-pressed="JSON.stringify(preset.search) === JSON.stringify(written)"
          @click="setSearch(preset.search)"
        >
          <strong>{{ preset.title }}</strong> <span class="muted small">{{ preset.summary }}</span>
        </button>
      </div>
      <FormField
        v-slot="{ id }"
        label="Algorithm"
        :path="['search', 'algorithm']"
        :help="schema?.description"
      >
        <select :id="id" class="input" :value="written.algorithm ?? ''" @change="choose">
          <option value="">Automatic{{ !written.algorithm && algorithm ? `: ${algorithm}` : '' }}</option>
          <option v-for="name in offered" :key="name">{{ name }}</option>
        </select>
      </FormField>
      <SearchForm
        v-if="schema"
        :key="algorithm"
        :model-value="written"
        :schema="schema"
        :fallback="picked"
        @update:model-value="setSearch({ algorithm, ...fieldsOf($event) })"
      />
      <p v-else class="muted">
        Its settings appear once you choose an algorithm, or the project has no errors.
      </p>
    </div>
  </PanelBox>
  <div class="stack">
    <PanelBox title="Pipeline" class="pipeline">
      <PipelineDiagram v-if="settings" :settings="settings" :project="editor.project" />
      <p v-else class="muted">It appears once the project has no errors.</p>
    </PanelBox>
    <PanelBox title="Start and stop" class="main">
      <div class="stack">
        <PlacedForm :schema="project" :path="[]" :only="['seed']" />
        <h3>Stop at the first of</h3>
        <PlacedForm
          :schema="schemaAt(project, 'properties', 'stop')"
          :path="['stop']"
          :only="isHuman(editor.project.evaluator) ? ['generations', 'evaluations'] : undefined"
          :fallback="editor.project.stop ? undefined : settings?.stop"
        />
        <h3>Start from</h3>
        <PlacedForm :schema="schemaAt(project, 'properties', 'start')" :path="['start']" />
        <h3>Where it runs</h3>
        <FormField
          v-slot="{ id }"
          label="Workers"
          help="Evaluator calls at once on this computer. It is not part of the project, and never changes a result."
        >
          <NumberInput
            :id="id"
            :model-value="workers ?? undefined"
            placeholder="one for each core"
            @update:model-value="workers = typeof $event === 'number' ? $event : null"
          />
        </FormField>
        <RedisField :draft="feedback.draft" />
      </div>
    </PanelBox>
  </div>
</template>

<style scoped>
.presets {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(165px, 1fr));
  gap: var(--space-2);
}

.presets button {
  display: flex;
  flex-direction: column;
  padding: var(--space-2) var(--space-3);
}

.main,
.stack:has(> .pipeline) {
  flex: 1;
}

.pipeline {
  flex: none;
}
</style>
