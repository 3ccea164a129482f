<script setup lang="ts">
import { ChartLine, SearchX, Trash2, Upload } from '@lucide/vue'
import { ElButton, ElPagination, ElSegmented } from 'element-plus'
import { computed, ref, shallowReactive, watch } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { offerCommands } from '#renderer/ui/commands.ts'
import EmptyState from '#renderer/ui/EmptyState.vue'
import PageFrame from '#renderer/ui/PageFrame.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { useAddress } from '#renderer/useAddress.ts'
import { counted, formatCount } from '#shared/numbers.ts'
import {
  DAYS_KEPT,
  formatBytes,
  RUN_SORTS,
  type ListedRun,
  type RunQuery,
} from '#shared/subjects/savedRuns.ts'
import RunsTable from './RunsTable.vue'
import SelectionActions from './SelectionActions.vue'
import TagChip from './TagChip.vue'
import { useRunActions } from './useRunActions.ts'

const PAGE_SIZE = 50

const { importRun, restore } = useRunActions()
offerCommands(() => [{ label: 'Import run…', icon: Upload, act: importRun }])
const { choices, choose } = useAddress({
  show: 'saved',
  search: '',
  tag: '',
  sort: 'run',
  order: 'down',
  page: '1',
})
const query = computed((): RunQuery => {
  const { show, search, tag, sort, order } = choices.value
  const known = RUN_SORTS.find((name) => name === sort) ?? 'run'
  return { search, tag, sort: known, descending: order === 'down', deleted: show === 'deleted' }
})
const page = computed(() => Number(/^[1-9]\d{0,8}$/.exec(choices.value.page)?.[0] ?? 1))
const {
  data: list,
  error,
  refresh,
} = useQuery(
  'runs.list',
  () => ({ ...query.value, offset: (page.value - 1) * PAGE_SIZE, limit: PAGE_SIZE }),
  { live: true, smooth: true },
)
const shows = computed(() => [
  { value: 'saved', label: 'Saved' },
  { value: 'deleted', label: `Recently deleted${list.value?.deleted ? ` (${list.value.deleted})` : ''}` },
])

/** The address follows the field a moment later, and must not undo what has been typed since. */
const typed = ref<string>()
const narrow = (changes: Parameters<typeof choose>[0]): void => choose({ ...changes, page: '1' })
const toggleTag = (tag: string): void => narrow({ tag: tag === query.value.tag ? '' : tag })

/** It spans pages, but not searches: no action reaches a run that the search hides. */
const selected = shallowReactive(new Map<number, ListedRun>())
watch([() => query.value.search, () => query.value.tag, () => query.value.deleted], () => selected.clear())
function select(runs: ListedRun[], isSelected: boolean): void {
  for (const run of runs) {
    if (isSelected) selected.set(run.run, run)
    else selected.delete(run.run)
  }
}

watch(list, (shown) => {
  if (!shown) return
  select(
    shown.rows.filter(({ run }) => selected.has(run)),
    true,
  )
  const pages = Math.max(1, Math.ceil(shown.total / PAGE_SIZE))
  if (page.value > pages) choose({ page: String(pages) })
})

function forget(...runs: number[]): void {
  for (const run of runs) selected.delete(run)
  void refresh()
}
</script>

<template>
  <PageFrame title="Runs">
    <template #summary>
      {{
        query.deleted
          ? `A deleted run can be restored for ${DAYS_KEPT} days, and takes its space until then.`
          : 'Every run is saved as it goes, with every individual, and can be resumed.'
      }}
    </template>
    <template #actions>
      <ElSegmented
        :model-value="query.deleted ? 'deleted' : 'saved'"
        :options="shows"
        aria-label="Show"
        @update:model-value="choose({ show: String($event), search: '', tag: '', page: '1' }, true)"
      />
      <ElButton :icon="Upload" @click="importRun">Import run…</ElButton>
    </template>

    <PendingState v-if="!list" :error="error" />
    <template v-else-if="list.unfiltered === 0">
      <EmptyState v-if="query.deleted" :icon="Trash2" title="No deleted runs" />
      <EmptyState v-else :icon="ChartLine" title="No runs yet">
        <p>Open <RouterLink to="/">a project or an example</RouterLink>, and press Run.</p>
      </EmptyState>
    </template>
    <PanelBox v-else :title="counted(list.total, 'run')" flush>
      <template #title>
        <input
          class="input search"
          type="search"
          aria-label="Search runs"
          placeholder="Search names, tags, notes, experiments"
          :value="typed ?? query.search"
          @input="narrow({ search: (typed = ($event.target as HTMLInputElement).value) })"
          @blur="typed = undefined"
        />
      </template>
      <template #tools>
        <SelectionActions
          v-if="selected.size > 0"
          :runs="[...selected.values()]"
          :are-deleted="query.deleted"
          @changed="refresh"
          @gone="forget(...selected.keys())"
        />
        <span v-else class="muted">
          {{ list.total < list.unfiltered ? `${formatCount(list.total)} of ` : ''
          }}{{ counted(list.unfiltered, 'run') }} · {{ formatBytes(list.bytes) }} on disk in all
        </span>
      </template>
      <div v-if="list.tags.length > 0" class="row tags" role="group" aria-label="Tags">
        <TagChip
          v-for="tag in list.tags"
          :key="tag"
          :tag="tag"
          :is-chosen="tag === query.tag"
          @click="toggleTag(tag)"
        />
      </div>
      <EmptyState v-if="list.total === 0" :icon="SearchX" title="No run matches">
        <ElButton size="small" @click="narrow({ search: '', tag: '' })">Show all</ElButton>
      </EmptyState>
      <RunsTable
        v-else
        :rows="list.rows"
        :query="query"
        :selected="selected"
        @sort="(sort, isDescending) => narrow({ sort, order: isDescending ? 'down' : 'up' })"
        @select="select"
        @tag="toggleTag"
        @restore="(run) => restore([run]).then(() => forget(run))"
        @changed="refresh"
        @deleted="forget($event.run)"
      />
      <ElPagination
        :current-page="page"
        size="small"
        layout="prev, pager, next"
        :page-size="PAGE_SIZE"
        :total="list.total"
        hide-on-single-page
        @update:current-page="choose({ page: String($event) })"
      />
    </PanelBox>
  </PageFrame>
</template>

<style scoped>
.search {
  width: min(320px, 30vw);
}

.tags {
  flex: none;
  flex-wrap: wrap;
  max-height: 92px;
  padding: var(--space-2) var(--space-4);
  overflow: auto;
  border-bottom: 1px solid var(--border);
}

.el-pagination {
  flex: none;
  justify-content: center;
  padding: var(--space-1);
  border-top: 1px solid var(--border);
}
</style>
