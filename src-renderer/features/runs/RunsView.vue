<script setup lang="ts">
import { ChartLine } from '@lucide/vue'
import { ElPagination } from 'element-plus'
import { ref } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { runLink } from '#renderer/links.ts'
import EmptyState from '#renderer/ui/EmptyState.vue'
import { formatDate } from '#renderer/ui/feedback.ts'
import PageFrame from '#renderer/ui/PageFrame.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import StatusBadge from '#renderer/ui/StatusBadge.vue'
import { counted, formatCount, formatDuration, formatFitness } from '#shared/numbers.ts'

const PAGE_SIZE = 50
const page = ref(1)
const { data: runs, error } = useQuery(
  'runs.list',
  () => ({ offset: (page.value - 1) * PAGE_SIZE, limit: PAGE_SIZE }),
  { live: true, smooth: true },
)
</script>

<template>
  <PageFrame title="Runs">
    <template #summary>Every run is saved as it goes, with every individual, and can be resumed.</template>
    <PendingState v-if="!runs" :error="error" />
    <EmptyState v-else-if="runs.total === 0" :icon="ChartLine" title="No runs yet">
      <p>Open <RouterLink to="/">a project or an example</RouterLink>, and press Run.</p>
    </EmptyState>
    <PanelBox v-else :title="counted(runs.total, 'run')" flush>
      <template #tools>
        <ElPagination
          v-model:current-page="page"
          size="small"
          layout="prev, pager, next"
          :page-size="PAGE_SIZE"
          :total="runs.total"
          hide-on-single-page
        />
      </template>
      <div class="scroller">
        <table class="data-table">
          <thead>
            <tr>
              <th class="number">Run</th>
              <th>Project</th>
              <th>Status</th>
              <th>Best</th>
              <th class="number">Generations</th>
              <th class="number">Evaluations</th>
              <th class="number">Time</th>
              <th>Started</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="row in runs.rows" :key="row.run" @click="$router.push(runLink(row.run))">
              <td class="number muted">{{ row.run }}</td>
              <td>
                <RouterLink :to="runLink(row.run)" @click.stop>{{ row.name }}</RouterLink>
              </td>
              <td><StatusBadge :status="row.status" /></td>
              <td>{{ row.bestFitness ? formatFitness(row.objectives, row.bestFitness) : '–' }}</td>
              <td class="number">{{ formatCount(row.generations) }}</td>
              <td class="number">{{ formatCount(row.evaluations) }}</td>
              <td class="number">{{ formatDuration(row.seconds) }}</td>
              <td class="muted">{{ formatDate(row.createdAt) }}</td>
            </tr>
          </tbody>
        </table>
      </div>
    </PanelBox>
  </PageFrame>
</template>

<style scoped>
.scroller {
  overflow: auto;
}

tbody tr:hover {
  background: var(--sunken);
  cursor: pointer;
}

tbody tr:last-child td {
  border-bottom: 0;
}

tbody a {
  color: inherit;
  font-weight: 550;
  text-decoration: none;
}
</style>
