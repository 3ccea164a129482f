<!-- A restart takes a moment and is easily missed, so this stays until it is dismissed. -->
<script setup lang="ts">
import { X } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import IconButton from '#renderer/ui/IconButton.vue'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import { useResume } from './useResume.ts'

const { crash, outage } = useClient()
const resume = useResume()
const { data } = useQuery(
  'runs.list',
  () => (crash.value ? { search: 'interrupted', limit: 200 } : undefined),
  {
    live: true,
  },
)
// An experiment's runs go on by themselves.
const interrupted = computed(() =>
  (data.value?.rows ?? []).filter(({ status, experiment }) => status === 'interrupted' && !experiment),
)
</script>

<template>
  <NoticeBar v-if="crash && !outage" tone="warning" class="restart">
    <div class="row">
      <span>The engine stopped ({{ crash }}) and has been restarted. What it had saved is safe.</span>
      <ElButton
        v-for="{ run, name } in interrupted"
        :key="run"
        size="small"
        @click="attempt(() => resume('run.resume', run))"
      >
        Resume run {{ run }}, {{ name }}
      </ElButton>
      <IconButton :icon="X" label="Dismiss" class="dismiss" @click="crash = undefined" />
    </div>
  </NoticeBar>
</template>

<style scoped>
.restart.restart {
  align-items: center;
  border-radius: 0;
}

.row {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-2) var(--space-3);
  align-items: center;
}

.row .el-button {
  margin: 0;
}

.dismiss {
  margin-left: auto;
}
</style>
