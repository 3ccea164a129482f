<script setup lang="ts">
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import { experimentLink, runLink } from '#renderer/links.ts'
import { formatDate } from '#renderer/ui/feedback.ts'
import StatusBadge from '#renderer/ui/StatusBadge.vue'
import { formatCount, formatDuration, formatFitness } from '#shared/numbers.ts'
import { formatBytes, type ListedRun, type RunQuery, type RunSort } from '#shared/subjects/savedRuns.ts'
import RunMenu from './RunMenu.vue'
import TagChip from './TagChip.vue'

const props = defineProps<{ rows: ListedRun[]; query: RunQuery; selected: ReadonlyMap<number, unknown> }>()
const emit = defineEmits<{
  sort: [sort: RunSort, isDescending: boolean]
  select: [runs: ListedRun[], isSelected: boolean]
  tag: [tag: string]
  restore: [run: number]
  changed: []
  deleted: [run: ListedRun]
}>()

const columns = computed((): { sort: RunSort; label: string; isNumber?: boolean; startsHigh?: boolean }[] => [
  { sort: 'run', label: 'Run', isNumber: true },
  { sort: 'name', label: 'Name' },
  { sort: 'status', label: 'Status' },
  { sort: 'best', label: 'Best' },
  { sort: 'generations', label: 'Generations', isNumber: true },
  { sort: 'evaluations', label: 'Evaluations', isNumber: true },
  { sort: 'seconds', label: 'Time', isNumber: true },
  { sort: 'bytes', label: 'Size', isNumber: true },
  {
    sort: props.query.deleted ? 'deleted' : 'started',
    label: props.query.deleted ? 'Deleted' : 'Started',
    startsHigh: true,
  },
])
const selectedHere = computed(() => props.rows.filter(({ run }) => props.selected.has(run)).length)
const bestOf = ({ objectives, bestFitness, isByEye }: ListedRun): string =>
  bestFitness ? formatFitness(objectives, bestFitness) : isByEye ? 'By eye' : '–'
</script>

<template>
  <div class="scroller">
    <table class="data-table">
      <thead>
        <tr>
          <th>
            <input
              type="checkbox"
              aria-label="Select all on this page"
              :checked="selectedHere === rows.length"
              :indeterminate="selectedHere > 0 && selectedHere < rows.length"
              @change="emit('select', rows, selectedHere < rows.length)"
            />
          </th>
          <th
            v-for="{ sort, label, isNumber, startsHigh } in columns"
            :key="sort"
            :class="{ number: isNumber }"
            :aria-sort="sort === query.sort ? (query.descending ? 'descending' : 'ascending') : undefined"
          >
            <button
              class="plain"
              @click="
                emit('sort', sort, sort === query.sort ? !query.descending : !!(isNumber || startsHigh))
              "
            >
              <span v-if="sort === query.sort" aria-hidden="true">{{ query.descending ? '↓' : '↑' }}</span>
              {{ label }}
            </button>
          </th>
          <th aria-label="Actions" />
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="row in rows"
          :key="row.run"
          :class="{ selected: selected.has(row.run), opens: !row.deletedAt }"
          @click="row.deletedAt || $router.push(runLink(row.run))"
        >
          <td @click.stop>
            <input
              type="checkbox"
              :aria-label="`Select run ${row.run}`"
              :checked="selected.has(row.run)"
              @change="emit('select', [row], !selected.has(row.run))"
            />
          </td>
          <td class="number muted">{{ row.run }}</td>
          <td class="about">
            <div class="row">
              <span v-if="row.deletedAt" class="name clipped">{{ row.name }}</span>
              <RouterLink v-else class="name clipped" :to="runLink(row.run)" :title="row.name" @click.stop>{{
                row.name
              }}</RouterLink>
              <TagChip
                v-for="tag in row.tags"
                :key="tag"
                :tag="tag"
                :is-chosen="tag === query.tag"
                @click.stop="emit('tag', tag)"
              />
            </div>
            <p v-if="row.experiment" class="small clipped">
              <RouterLink
                :to="experimentLink(row.experiment.id)"
                :title="`${row.experiment.name}: ${row.experiment.variant}`"
                @click.stop
                >{{
                  row.name.includes(row.experiment.variant)
                    ? `Experiment ${row.experiment.id}`
                    : row.experiment.variant
                }}</RouterLink
              >
            </p>
            <p v-if="row.note" class="muted small clipped" :title="row.note.slice(0, 1000)">
              {{ row.note.slice(0, 200) }}
            </p>
          </td>
          <td><StatusBadge :status="row.status" /></td>
          <td class="best clipped" :title="bestOf(row)">{{ bestOf(row) }}</td>
          <td class="number">{{ formatCount(row.generations) }}</td>
          <td class="number">{{ formatCount(row.evaluations) }}</td>
          <td class="number">{{ formatDuration(row.seconds) }}</td>
          <td class="number">
            {{ formatBytes(row.bytes) }}
            <p v-if="row.isPruned" class="muted small">pruned</p>
          </td>
          <td class="muted small date">{{ formatDate(row.deletedAt ?? row.createdAt) }}</td>
          <td @click.stop>
            <ElButton
              v-if="row.deletedAt"
              size="small"
              :aria-label="`Restore run ${row.run}`"
              @click="emit('restore', row.run)"
              >Restore</ElButton
            >
            <RunMenu v-else :run="row" @changed="emit('changed')" @deleted="emit('deleted', row)" />
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  overflow: auto;
}

.data-table :is(th, td) {
  padding: 6px var(--space-2);
  vertical-align: middle;
}

.data-table th {
  z-index: 1;
  white-space: nowrap;
}

.data-table :is(th, td):first-child {
  padding-left: var(--space-4);
}

th[aria-sort] {
  color: var(--text);
}

input {
  display: block;
}

.opens:hover {
  background: var(--sunken);
  cursor: pointer;
}

tbody .selected {
  background: var(--sunken);
}

tbody tr:last-child td {
  border-bottom: 0;
}

/* It takes what the other columns leave, and clips to that. */
.about {
  width: 100%;
  min-width: 180px;
  max-width: 0;
}

.about .row {
  flex-wrap: wrap;
  gap: 2px 6px;
}

.name {
  color: inherit;
  font-weight: 550;
  text-decoration: none;
}

.best {
  max-width: max(170px, 45vw - 400px);
}

.date {
  white-space: nowrap;
}
</style>
