<script setup lang="ts">
import type { RunStatus } from '#shared/subjects/runs.ts'

defineProps<{ status: RunStatus }>()
</script>

<template>
  <span class="badge" :class="status">{{
    status === 'waiting' ? 'Waiting for you' : status[0].toUpperCase() + status.slice(1)
  }}</span>
</template>

<style scoped>
.badge {
  display: inline-block;
  flex: none;
  padding: 1px 10px;
  border-radius: 999px;
  background: var(--border);
  font-size: var(--text-small);
  font-weight: 550;
}

.queued {
  background: none;
  box-shadow: inset 0 0 0 1px var(--border-strong);
  color: var(--muted);
}

.running {
  background: var(--info-soft);
  color: var(--info);
}

.waiting {
  background: var(--accent);
  color: var(--on-accent);
  white-space: nowrap;
}

.finished {
  background: var(--accent-soft);
  color: var(--accent);
}

.paused,
.interrupted {
  background: var(--warning-soft);
  color: var(--warning);
}

.failed {
  background: var(--danger-soft);
  color: var(--danger);
}
</style>
