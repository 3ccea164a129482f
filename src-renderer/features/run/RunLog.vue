<script setup lang="ts">
import { ElPagination } from 'element-plus'
import { ref } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { individualLink } from '#renderer/links.ts'
import CodeBlock from '#renderer/ui/CodeBlock.vue'
import { formatDate } from '#renderer/ui/feedback.ts'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { formatCount } from '#shared/numbers.ts'

const PAGE_SIZE = 50

/** An individual beyond `individuals` is in the generation under way, and cannot be opened yet. */
const props = defineProps<{ run: number; individuals: number }>()
const page = ref(1)
const { data: log, error } = useQuery(
  'run.log',
  () => ({ run: props.run, offset: (page.value - 1) * PAGE_SIZE, limit: PAGE_SIZE }),
  { live: true, smooth: true },
)
</script>

<template>
  <PanelBox title="Log">
    <template #tools>
      <ElPagination
        v-model:current-page="page"
        size="small"
        layout="prev, pager, next"
        :page-size="PAGE_SIZE"
        :total="log?.total ?? 0"
        hide-on-single-page
      />
    </template>
    <ul v-if="log">
      <li v-for="entry in log.rows" :key="entry.id">
        <span class="muted small">{{ formatDate(entry.time) }}</span>
        <span class="muted small">Generation {{ formatCount(entry.generation) }}</span>
        <div :class="entry.level">
          <RouterLink
            v-if="entry.individual && entry.individual <= individuals"
            :to="individualLink(run, entry.individual)"
            >Individual {{ entry.individual }}</RouterLink
          >
          {{ entry.message }}
          <details v-if="entry.details">
            <summary class="muted small">Error output</summary>
            <CodeBlock boxed :text="entry.details" label="Error output" />
          </details>
        </div>
      </li>
    </ul>
    <PendingState v-else :error="error" />
  </PanelBox>
</template>

<style scoped>
ul {
  display: grid;
  grid-template-columns: auto auto minmax(0, 1fr);
  align-items: baseline;
  gap: var(--space-1) var(--space-4);
}

li {
  display: contents;
}

.warning {
  color: var(--warning);
}

.error {
  color: var(--danger);
}

summary {
  cursor: pointer;
}
</style>
