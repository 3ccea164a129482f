<script setup lang="ts">
import { FlaskConical, Plus } from '@lucide/vue'
import { ElButton, ElPagination } from 'element-plus'
import { ref, shallowRef } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { experimentLink } from '#renderer/links.ts'
import { offerCommands } from '#renderer/ui/commands.ts'
import EmptyState from '#renderer/ui/EmptyState.vue'
import { formatDate } from '#renderer/ui/feedback.ts'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import StatusBadge from '#renderer/ui/StatusBadge.vue'
import { tallyOf } from '#shared/subjects/experiments.ts'
import ExperimentBar from './ExperimentBar.vue'
import ExperimentDialog from './ExperimentDialog.vue'
import ProjectPicker from './ProjectPicker.vue'

const PAGE_SIZE = 20
const page = ref(1)
const { data: experiments, error } = useQuery(
  'experiments.list',
  () => ({ offset: (page.value - 1) * PAGE_SIZE, limit: PAGE_SIZE }),
  { live: true, smooth: true },
)
const isPicking = ref(false)
const project = shallowRef<{ file: string; source?: string }>()
offerCommands(() => [{ label: 'New experiment…', icon: Plus, act: () => (isPicking.value = true) }])

function pick(picked: { file: string; source?: string }): void {
  isPicking.value = false
  project.value = picked
}
</script>

<template>
  <PanelBox title="Experiments" flush>
    <template #tools>
      <ElPagination
        v-if="experiments"
        v-model:current-page="page"
        size="small"
        layout="prev, pager, next"
        :page-size="PAGE_SIZE"
        :total="experiments.total"
        hide-on-single-page
      />
      <ElButton type="primary" :icon="Plus" @click="isPicking = true">New experiment</ElButton>
    </template>
    <PendingState v-if="!experiments" :error="error" />
    <EmptyState v-else-if="experiments.total === 0" :icon="FlaskConical" title="No experiments yet">
      <p>
        An experiment runs a project with several settings and many seeds, to show which setting is better.
      </p>
    </EmptyState>
    <div v-else class="scroller">
      <table class="data-table">
        <thead>
          <tr>
            <th class="number">No.</th>
            <th>Experiment</th>
            <th>Status</th>
            <th>Progress</th>
            <th>Started</th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="row in experiments.rows"
            :key="row.experiment"
            @click="$router.push(experimentLink(row.experiment))"
          >
            <td class="number muted">{{ row.experiment }}</td>
            <td class="name">
              <RouterLink :to="experimentLink(row.experiment)" @click.stop>{{ row.name }}</RouterLink>
            </td>
            <td><StatusBadge :status="row.status" /></td>
            <td>
              <div class="row done">
                <ExperimentBar
                  :share="row.total > 0 ? row.ended / row.total : 1"
                  :label="`Experiment ${row.experiment} done`"
                />
                {{ tallyOf(row) }}
              </div>
            </td>
            <td class="muted">{{ formatDate(row.createdAt) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <ProjectPicker v-if="isPicking" @close="isPicking = false" @pick="pick" />
    <ExperimentDialog v-if="project" v-bind="project" @close="project = undefined" />
  </PanelBox>
</template>

<style scoped>
.scroller {
  overflow: auto;
}

tbody tr {
  cursor: pointer;
}

tbody tr:hover {
  background: var(--sunken);
}

tbody tr:last-child td {
  border-bottom: 0;
}

.name {
  overflow-wrap: anywhere;
}

.name a {
  color: inherit;
  font-weight: 550;
  text-decoration: none;
}

.done {
  align-items: baseline;
  white-space: nowrap;
}

.done > div {
  flex: 0 0 100px;
}
</style>
