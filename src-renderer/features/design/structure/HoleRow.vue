<script setup lang="ts">
import { ArrowRight } from '@lucide/vue'
import { computed } from 'vue'
import IconButton from '#renderer/ui/IconButton.vue'
import { addEntry } from '#shared/editing/arrange.ts'
import { fieldsOf, textOf, withValue } from '#shared/editing/document.ts'
import { holeText } from '#shared/editing/guess.ts'
import { entriesIn, holesOf, NEW_ENTRIES } from '#shared/editing/names.ts'
import FieldProblems from '../forms/FieldProblems.vue'
import { FORMATS } from '../forms/templateSupport.ts'
import { useEditor } from '../useEditor.ts'
import ParameterForm from './ParameterForm.vue'
import { useSchemas } from './useSchemas.ts'

/** Not the name of any parameter, since those are in quotes. */
const [OWN, NEW] = ['own', 'new']

const props = defineProps<{ macro: string; hole: string }>()
const editor = useEditor()
const schemas = useSchemas()
const owner = computed(() => ['representation', 'macros', props.macro])
const path = computed(() => [...owner.value, 'parameters', props.hole])
const shared = computed(() => entriesIn(editor.project, 'parameters'))
const written = computed(() => editor.at(path.value) ?? props.hole)
const name = computed(() =>
  typeof written.value === 'string' && Object.hasOwn(shared.value, written.value) ? written.value : undefined,
)

const source = computed({
  get: () =>
    typeof written.value !== 'string' ? OWN : name.value === undefined ? '' : JSON.stringify(name.value),
  set(choice) {
    const settings =
      (name.value === undefined
        ? typeof written.value === 'object' && written.value
        : shared.value[name.value]) || NEW_ENTRIES.parameters
    if (choice !== NEW) return editor.set(path.value, choice === OWN ? settings : JSON.parse(choice))
    const [project, entry] = addEntry(editor.project, { group: 'parameters', name: props.hole }, settings)
    editor.change(withValue(project, path.value, entry.name))
  },
})

const uses = computed(() => holesOf(editor.at(owner.value)).filter((hole) => hole.name === props.hole))
const format = computed({
  get: () => uses.value[0]?.spec ?? '',
  set(spec) {
    const rewrite = (text: string, { offset }: { offset: number }): string =>
      text.slice(0, offset) +
      holeText(props.hole, { prefix: '', spec }) +
      text.slice(text.indexOf('}', offset) + 1)
    editor.set(
      [...owner.value, 'text'],
      uses.value.reduceRight(rewrite, textOf(editor.at([...owner.value, 'text']))),
    )
  },
})
</script>

<template>
  <div
    class="stack hole"
    role="group"
    :aria-label="`Hole ${hole}`"
    :data-path="source === OWN ? undefined : JSON.stringify(path)"
  >
    <div class="line">
      <code class="clipped" :title="hole">{{ hole }}</code>
      <select
        v-model="source"
        class="input"
        :aria-label="`Parameter of ${hole}`"
        :aria-invalid="source === ''"
      >
        <option value="" disabled>Choose…</option>
        <option v-for="(settings, parameter) in shared" :key="parameter" :value="JSON.stringify(parameter)">
          {{ parameter }} ({{ fieldsOf(settings).type }})
        </option>
        <option :value="NEW">A new parameter</option>
        <option :value="OWN">One for this hole only</option>
      </select>
      <select v-model="format" class="input" :aria-label="`Format of ${hole}`" :disabled="uses.length === 0">
        <option v-for="{ spec, label } in FORMATS" :key="spec" :value="spec">{{ label }}</option>
        <option v-if="!FORMATS.some(({ spec }) => spec === format)">{{ format }}</option>
      </select>
      <IconButton
        :icon="ArrowRight"
        :label="`Open the parameter of ${hole}`"
        :disabled="name === undefined"
        @click="editor.entry = { group: 'parameters', name: name ?? '' }"
      />
    </div>
    <ParameterForm v-if="source === OWN" :schema="schemas.parameter" :path="path" />
    <FieldProblems v-else :path="path" />
  </div>
</template>

<style scoped>
.hole {
  gap: var(--space-1);
}

.line {
  display: grid;
  grid-template-columns: 72px minmax(0, 3fr) minmax(0, 2fr) 26px;
  align-items: center;
  gap: var(--space-2);
  margin-right: -34px;
}
</style>
