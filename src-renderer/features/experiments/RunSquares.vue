<script setup lang="ts">
import { runLink } from '#renderer/links.ts'
import type { ExperimentGroup } from '#shared/subjects/experiments.ts'
import type { RunStatus } from '#shared/subjects/runs.ts'

defineProps<{ groups: ExperimentGroup[] }>()

/** So that colour is not all that tells them apart. */
const MARKS: Partial<Record<RunStatus, string>> = {
  running: '•',
  failed: '×',
  stopped: '–',
  paused: '‖',
  interrupted: '‖',
}
const STEPS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
}

/** There may be thousands, so Tab stops at the first alone and the arrows do the rest. */
function move(event: KeyboardEvent, row: number, column: number): void {
  const step = STEPS[event.key]
  if (!step || event.altKey) return
  event.preventDefault()
  const rows = (event.target as HTMLElement).closest('dl')?.querySelectorAll('dd')
  rows?.[row + step[0]]?.querySelectorAll('a')[column + step[1]]?.focus()
}
</script>

<template>
  <dl class="facts">
    <template v-for="({ name, runs, statuses }, row) in groups" :key="row">
      <dt class="clipped" :title="name">{{ name }}</dt>
      <dd>
        <a
          v-for="(run, column) in runs"
          :key="run"
          :href="`#${runLink(run)}`"
          :class="statuses[column]"
          :title="`Run ${run}, ${statuses[column]}`"
          :aria-label="`Run ${run}, ${statuses[column]}`"
          :tabindex="row + column === 0 ? 0 : -1"
          @keydown="move($event, row, column)"
          >{{ MARKS[statuses[column]] }}</a
        >
      </dd>
    </template>
  </dl>
</template>

<style scoped>
dl {
  max-height: 150px;
  overflow: auto;
}

dd {
  display: flex;
  flex-wrap: wrap;
  gap: 3px;
  padding: 3px;
}

a {
  width: 14px;
  height: 14px;
  border-radius: 3px;
  background: var(--muted);
  color: var(--surface);
  font-size: 11px;
  font-weight: 700;
  line-height: 13px;
  text-align: center;
  text-decoration: none;
}

a:is(:hover, :focus-visible) {
  outline: 2px solid var(--text);
  outline-offset: 1px;
}

.queued {
  background: none;
  box-shadow: inset 0 0 0 1px var(--border-strong);
}

.running {
  background: var(--info);
}

.finished {
  background: var(--accent);
}

.paused,
.interrupted {
  background: var(--warning);
}

.failed {
  background: var(--danger);
}
</style>
