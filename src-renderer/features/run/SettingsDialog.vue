<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus'
import { computed, provide, shallowRef, watch } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { offeredAlgorithms } from '#shared/subjects/byEye.ts'
import { fieldsOf, textOf, type Fields } from '#shared/editing/document.ts'
import { propertiesOf, schemaAt } from '#shared/editing/schemas.ts'
import { isError } from '#shared/problems.ts'
import { budgetShare, type RunDetails } from '#shared/subjects/runs.ts'
import { describeChanges } from '#shared/settings.ts'
import FormField from '../design/forms/FormField.vue'
import { FORM_PROBLEMS } from '../design/forms/formProblems.ts'
import SchemaForm from '../design/forms/SchemaForm.vue'
import SearchForm from '../design/search/SearchForm.vue'

const props = defineProps<{ details: RunDetails }>()
const emit = defineEmits<{ close: []; changed: [goesOn: boolean] }>()
const client = useClient()
const search = shallowRef<Fields>(props.details.search)
const stop = shallowRef<Fields>(props.details.stop)
const wanted = computed(() => ({ run: props.details.run, search: search.value, stop: stop.value }))

const { data: schemas, error } = useQuery('forms.schemas', () => ({ run: props.details.run }))
const { data: check } = useQuery('run.checkSettings', () => wanted.value, { smooth: true })
const problems = computed(() => check.value?.problems ?? [])
provide(FORM_PROBLEMS, problems)
/** What Cultivar picks for the fields that are left empty. */
const picked = shallowRef<Fields>()
watch(check, (latest) => (picked.value = latest?.search ?? picked.value))

const algorithms = computed(() => schemas.value?.searches[check.value?.representation ?? ''] ?? {})
const algorithm = computed(() => textOf(search.value.algorithm))
const offered = computed(() =>
  offeredAlgorithms(Object.keys(algorithms.value), props.details.isByEye, algorithm.value),
)
const changes = computed(() =>
  check.value?.search
    ? [
        ...describeChanges(props.details.search, check.value.search),
        ...describeChanges(props.details.stop, stop.value),
      ]
    : [],
)
const isSpent = computed(() => budgetShare(stop.value, props.details) === 1)
const isReady = computed(() => changes.value.length > 0 && !problems.value.some(isError))

/** The operators stay. An algorithm's own settings start afresh, since a name can mean another thing to another. */
function chooseAlgorithm({ target }: Event): void {
  const name = (target as HTMLSelectElement).value
  const fields = propertiesOf(algorithms.value[name])
  const kept = Object.entries(search.value).filter(
    ([field, value]) => field in fields && field !== 'selection' && typeof value === 'object',
  )
  search.value =
    name === props.details.search.algorithm
      ? props.details.search
      : { ...Object.fromEntries(kept), algorithm: name }
}

const apply = (goesOn: boolean): Promise<void> =>
  attempt(async () => {
    await client.call('run.changeSettings', JSON.parse(JSON.stringify(wanted.value)))
    emit('changed', goesOn)
  })
</script>

<template>
  <ElDialog
    model-value
    title="Change this run's settings"
    width="min(980px, 94vw)"
    align-center
    append-to-body
    @close="emit('close')"
  >
    <PendingState v-if="!schemas || !check" :error="error" />
    <div v-else class="stack">
      <div class="columns">
        <section class="stack" aria-label="Search">
          <h3>Search</h3>
          <FormField
            v-slot="{ id }"
            label="Algorithm"
            :path="['search', 'algorithm']"
            :help="algorithms[algorithm]?.description"
          >
            <select :id="id" class="input" :value="algorithm" @change="chooseAlgorithm">
              <option v-for="name in offered" :key="name">{{ name }}</option>
            </select>
          </FormField>
          <SearchForm
            :key="algorithm"
            :model-value="search"
            :schema="algorithms[algorithm]"
            :fallback="picked"
            @update:model-value="search = fieldsOf($event)"
          />
        </section>
        <section class="stack" aria-label="Stop">
          <h3>Stop at the first of these totals</h3>
          <SchemaForm
            :model-value="stop"
            :schema="schemaAt(schemas.project, 'properties', 'stop')"
            :path="['stop']"
            @update:model-value="stop = fieldsOf($event)"
          />
        </section>
      </div>
      <NoticeBar v-if="isSpent" tone="warning"
        >A budget is already spent. Raise it, or the run will end at once.</NoticeBar
      >
      <p class="muted" role="status">
        {{
          changes.length > 0
            ? `After generation ${details.generations}: ${changes.join('; ')}.`
            : 'The run keeps its history and its best. The change is logged, and marked on the charts.'
        }}
      </p>
    </div>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton :disabled="!isReady" @click="apply(false)">Apply</ElButton>
      <ElButton type="primary" :disabled="!isReady" @click="apply(true)">Apply and go on</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 4fr 3fr;
  align-items: start;
  gap: var(--space-5);
  max-height: 58vh;
  overflow: auto;
}
</style>
