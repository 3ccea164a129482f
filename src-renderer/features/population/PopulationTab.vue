<script setup lang="ts">
import { Rows3 } from '@lucide/vue'
import { refDebounced } from '@vueuse/core'
import { ElButton, ElSegmented } from 'element-plus'
import { computed, ref, watch } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import EmptyState from '#renderer/ui/EmptyState.vue'
import { attempt } from '#renderer/ui/feedback.ts'
import PanelBar from '#renderer/ui/PanelBar.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { useAddress } from '#renderer/useAddress.ts'
import type { PopulationSelection } from '#shared/subjects/lineage.ts'
import { counted, formatCount } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import GenerationSlider from '../dashboard/GenerationSlider.vue'
import { useGeneration } from '../dashboard/useGeneration.ts'
import PopulationTable from './PopulationTable.vue'

const PAGE = 50
const SHOWS: { value: string; label: string; only: PopulationSelection['only']; none: string }[] = [
  { value: 'generation', label: 'Generation', only: 'all', none: 'No individuals yet' },
  { value: 'run', label: 'Whole run', only: 'all', none: 'No individuals yet' },
  { value: 'fame', label: 'Hall of fame', only: 'fame', none: 'None is scored and within the rules' },
  { value: 'failures', label: 'Failures', only: 'failures', none: 'No evaluation failed' },
  { value: 'starred', label: 'Starred', only: 'starred', none: 'No stars or notes yet' },
]

/** With `pinned`, it is that generation's table and no more. */
const props = defineProps<{ details: RunDetails; pinned?: number }>()
const client = useClient()
const { choices, choose } = useAddress({
  show: 'generation',
  generation: '',
  filter: '',
  sort: '',
  order: 'up',
})
const show = computed(
  () => SHOWS.find(({ value }) => value === choices.value.show && props.pinned === undefined) ?? SHOWS[0],
)
const isGeneration = computed(() => show.value === SHOWS[0])
const slid = useGeneration(() => props.details)
const generation = computed(() => props.pinned ?? slid.value)
const chosen = computed(() => JSON.stringify(choices.value))
const upTo = ref(props.details.individuals)
const first = ref(0)
const filter = ref(choices.value.filter)

const cancel = (): Promise<void> => attempt(() => client.call('population.cancel', {}))
// Before the query's own watcher, so that it is the old selection that ends.
watch(chosen, () => {
  void cancel()
  ;[upTo.value, filter.value] = [props.details.individuals, choices.value.filter]
})

const selection = computed(() => ({
  only: show.value.only,
  ...(isGeneration.value ? { generation: generation.value } : { upTo: upTo.value }),
  filter: choices.value.filter,
  sort: choices.value.sort || (isGeneration.value ? 'rank' : undefined),
  descending: choices.value.order === 'down',
}))
const {
  data: page,
  answered,
  error,
  refresh,
} = useQuery(
  'population.page',
  () =>
    props.details.individuals > 0
      ? {
          run: props.details.run,
          ...selection.value,
          offset: Math.floor(first.value / PAGE) * PAGE,
          limit: 3 * PAGE,
        }
      : undefined,
  { smooth: true },
)
watch(() => props.details.revision, refresh)
const isPartial = computed(
  () =>
    show.value.only !== 'starred' && (isGeneration.value ? generation.value : 0) < props.details.prunedBefore,
)
const isBehind = computed(
  () =>
    !error.value &&
    !isGeneration.value &&
    Object.entries(selection.value).some(
      ([name, value]) => answered.value?.[name as keyof typeof selection.value] !== value,
    ),
)
/** Where Cancel goes back to. */
let settled = { ...choices.value, show: 'run', filter: '', sort: '' }
watch(answered, () => isBehind.value || (settled = choices.value))
const isSlow = refDebounced(isBehind, 150)
</script>

<template>
  <PanelBox title="Population" flush>
    <template v-if="pinned === undefined" #title>
      <ElSegmented
        :model-value="show.value"
        :options="SHOWS"
        size="small"
        aria-label="Show"
        @update:model-value="choose({ show: String($event), sort: '', order: 'up' })"
      />
    </template>
    <template #tools>
      <input
        v-model="filter"
        class="input filter"
        aria-label="Filter"
        spellcheck="false"
        :placeholder="`Filter by a formula, such as: generation > 5 and size < 20`"
        :aria-invalid="error?.startsWith('Filter')"
        @change="choose({ filter })"
      />
    </template>
    <PanelBar>
      <GenerationSlider v-if="isGeneration && pinned === undefined" v-model="slid" :details="details" />
      <span class="muted" role="status">{{
        isBehind && isSlow ? 'Going through the run…' : page && counted(page.total, 'individual')
      }}</span>
      <span v-if="isPartial" class="muted small"
        >Pruned at generation {{ formatCount(details.prunedBefore) }}: only those kept are listed</span
      >
      <ElButton v-if="isBehind && isSlow" size="small" @click="choose(settled)">Cancel</ElButton>
      <ElButton
        v-else-if="!isGeneration && details.individuals > upTo"
        size="small"
        @click="upTo = details.individuals"
      >
        Take in {{ formatCount(details.individuals - upTo) }} newer
      </ElButton>
    </PanelBar>
    <EmptyState
      v-if="page?.total === 0 || details.individuals === 0"
      :icon="Rows3"
      :title="
        choices.filter
          ? 'None passes the filter'
          : isPartial
            ? 'None among those kept'
            : details.isByEye && show.only === 'fame'
              ? 'None is chosen yet'
              : show.none
      "
    />
    <PopulationTable
      v-else-if="page"
      v-model:first="first"
      :details="details"
      :page="page"
      :offset="answered?.offset ?? 0"
      :place="`${details.run} ${chosen}`"
      :sort="choices.sort"
      :is-descending="selection.descending"
      @sort="(sort, isDescending) => choose({ sort, order: isDescending ? 'down' : 'up' })"
      @starred="refresh"
    />
    <PanelBar v-else><PendingState :error="error" /></PanelBar>
  </PanelBox>
</template>

<style scoped>
.filter {
  width: min(400px, 34vw);
}
</style>
