<script setup lang="ts">
import { FileText } from '@lucide/vue'
import { refThrottled } from '@vueuse/core'
import { ElButton, ElMessage } from 'element-plus'
import { computed, watch } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { useAddress } from '#renderer/useAddress.ts'
import type { Input } from '#shared/contract.ts'
import { formatNumber } from '#shared/numbers.ts'
import ReferenceInput from '../charts/ReferenceInput.vue'
import { useFiles } from '../files/useFiles.ts'
import BestOfGroup from './BestOfGroup.vue'
import ComparisonCharts from './ComparisonCharts.vue'
import ComparisonTables from './ComparisonTables.vue'
import type { Group } from './groups.ts'

const REFRESH_MILLISECONDS = 2000
const MOST_BESTS = 12

const props = defineProps<{ groups: Group[]; leftOut?: number[] }>()
const client = useClient()
const files = useFiles()
/** `on` is `hypervolume`, `evaluations`, or an objective's place. */
const { choices, choose } = useAddress({ on: '', budget: '', target: '', reference: '' })
const { data: first, error: firstError } = useQuery('run.get', () => ({ run: props.groups[0].runs[0] }), {
  smooth: true,
})
const on = computed(() => choices.value.on || (first.value?.isPareto ? 'hypervolume' : '0'))
const numberOf = (text: string): number | undefined => (text === '' ? undefined : Number(text))

const question = computed((): Input<'compare.get'> | undefined => {
  const { budget, target, reference } = choices.value
  return (
    first.value && {
      groups: props.groups,
      leftOut: props.leftOut,
      ...(on.value === 'hypervolume' || on.value === 'evaluations'
        ? { on: on.value }
        : { objective: Number(on.value) }),
      budget: numberOf(budget),
      target: numberOf(target),
      reference: reference === '' ? undefined : reference.split(',').map(Number),
    }
  )
})
const { data: comparison, error, refresh } = useQuery('compare.get', () => question.value, { smooth: true })
watch(refThrottled(client.runChanges, REFRESH_MILLISECONDS), () => {
  if (comparison.value?.groups.some(({ runs }) => runs.some(({ status }) => status !== 'finished')))
    void refresh()
})

const hasRuns = computed(() => comparison.value?.groups.some(({ runs }) => runs.length > 0))

// Bound lazily, so that an experiment's progress does not wipe what is being typed.
const [typedBudget, typedTarget] = (['budget', 'target'] as const).map((name) =>
  computed({
    get: (): string | number => choices.value[name],
    set: (typed) => choose({ [name]: String(typed) }),
  }),
)
const valueOf = ({ target }: Event): string => (target as HTMLInputElement).value
/** A target is a value of what is charted, and means nothing for another measure. */
function chooseMeasure(wanted: string): void {
  const keepsTarget = [wanted, on.value].includes('evaluations') && [wanted, on.value].includes('0')
  choose({ on: wanted, target: keepsTarget ? choices.value.target : '' })
}

const exportReport = (): Promise<void> =>
  attempt(async () => {
    const file = await files.choose({
      title: 'Export a report',
      endings: ['.html'],
      saveAs: 'comparison.html',
    })
    if (!file) return
    await client.call('compare.report', { ...JSON.parse(JSON.stringify(question.value)), file })
    ElMessage.success(`Saved ${file}`)
  })
</script>

<template>
  <PendingState v-if="!first" :error="firstError" />
  <template v-else>
    <div class="row toolbar">
      <label class="row muted small"
        >Compare on
        <select class="input compact" :value="on" @change="chooseMeasure(valueOf($event))">
          <option v-if="first.isPareto" value="hypervolume">hypervolume</option>
          <option v-for="({ name }, place) in first.objectives" :key="name" :value="String(place)">
            best {{ name }}
          </option>
          <option value="evaluations">evaluations to the target</option>
        </select></label
      >
      <label class="row muted small"
        >Budget
        <input
          v-model.lazy="typedBudget"
          class="input compact number"
          type="number"
          min="1"
          placeholder="whole runs"
          title="Takes every run as it stood after this many evaluations"
      /></label>
      <label class="row muted small"
        >Target
        <input
          v-model.lazy="typedTarget"
          class="input compact number"
          type="number"
          step="any"
          :placeholder="formatNumber(comparison?.target)"
      /></label>
      <ReferenceInput
        v-if="first.isPareto"
        :model-value="question?.reference"
        :fallback="comparison?.reference"
        :count="first.objectives.length"
        @update:model-value="choose({ reference: $event?.join() ?? '' })"
      />
      <ElButton class="report" :icon="FileText" :disabled="!comparison" @click="exportReport"
        >Export a report…</ElButton
      >
    </div>
    <PendingState v-if="!comparison" :error="error" />
    <template v-else>
      <p class="verdict" role="status" aria-label="Verdict">{{ comparison.verdict }}</p>
      <NoticeBar v-for="warning in comparison.warnings" :key="warning" tone="warning">{{
        warning
      }}</NoticeBar>
      <div v-if="hasRuns" class="panels">
        <!-- The chosen axes mean nothing for other objectives. -->
        <ComparisonCharts :key="comparison.objectives.length" :comparison="comparison" />
        <ComparisonTables :comparison="comparison" />
      </div>
      <div v-if="hasRuns" class="bests">
        <BestOfGroup
          v-for="(group, place) in comparison.groups.slice(0, MOST_BESTS)"
          :key="group.name"
          v-bind="{ group, place }"
        />
      </div>
    </template>
  </template>
</template>

<style scoped>
.number {
  width: 110px;
}

.report {
  margin-left: auto;
}

.verdict {
  padding: var(--space-3) var(--space-4);
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
  font-size: var(--text-heading);
  font-weight: 500;
}

.panels,
.bests {
  display: grid;
  flex: none;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--space-4);
}

.panels > :deep(.wide) {
  grid-column: 1 / -1;
}

.bests {
  grid-auto-rows: 300px;
  grid-template-columns: repeat(auto-fit, minmax(300px, 1fr));
}
</style>
