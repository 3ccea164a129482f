<script setup lang="ts">
import { computed } from 'vue'
import { formatCount, formatDuration, formatNumber, formatRate } from '#shared/numbers.ts'
import { budgetShare, secondsLeft, type RunDetails } from '#shared/subjects/runs.ts'
import { usePace } from './usePace.ts'

const props = defineProps<{ details: RunDetails }>()
const pace = usePace()
const evaluations = computed(() => props.details.evaluations + props.details.pendingEvaluations)
const percent = computed(() => {
  // A run that reached its target is not part of the way there.
  if (props.details.reason === 'target') return undefined
  const share = budgetShare(props.details.stop, { ...props.details, evaluations: evaluations.value })
  return share === undefined ? undefined : Math.round(100 * share)
})

function timeLeft(): { name: string; value: string; note: string }[] {
  const { status, stop } = props.details
  const left =
    status === 'running' || status === 'paused' ? secondsLeft(props.details, pace.value) : undefined
  const mayEndSooner = stop.target !== undefined || stop.stagnation !== undefined
  return left === undefined
    ? []
    : [{ name: 'Time left', value: formatDuration(left), note: mayEndSooner ? 'at most' : '' }]
}

const figures = computed(() => {
  const { objectives, bestFitness, isPareto, generations, cacheHits, failures, seconds, stop } = props.details
  const outOf = (limit: number | undefined, format = formatCount): string =>
    limit === undefined ? '' : `of ${format(limit)}`
  return [
    ...objectives.slice(0, isPareto ? 1 : 3).map(({ name }, index) => ({
      name: `Best ${name}`,
      value: formatNumber(bestFitness?.[index]),
      note: '',
    })),
    { name: 'Generation', value: formatCount(generations), note: outOf(stop.generations) },
    { name: 'Evaluations', value: formatCount(evaluations.value), note: outOf(stop.evaluations) },
    { name: 'Cache hits', value: formatCount(cacheHits), note: '' },
    { name: 'Failures', value: formatCount(failures), note: '' },
    {
      name: 'Time',
      value: seconds > 0 && seconds < 0.05 ? '< 0.1 s' : formatDuration(seconds),
      note: outOf(stop.seconds, formatDuration),
    },
    {
      name: 'Evaluations a second',
      value: seconds > 0 ? formatRate(props.details.evaluations / seconds) : '–',
      note: '',
    },
    ...timeLeft(),
  ]
})
</script>

<template>
  <section class="figures" aria-label="Progress">
    <dl>
      <div v-for="{ name, value, note } in figures" :key="name">
        <dt class="muted small">{{ name }}</dt>
        <dd :data-figure="name">
          <span class="value">{{ value }}</span> <span class="muted small">{{ note }}</span>
        </dd>
      </div>
    </dl>
    <div
      v-if="percent !== undefined"
      class="bar"
      role="progressbar"
      aria-label="Budget spent"
      :aria-valuenow="percent"
      :style="{ width: `${percent}%` }"
    />
  </section>
</template>

<style scoped>
.figures {
  position: relative;
  flex: none;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
}

dl {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-2) var(--space-4);
  padding: var(--space-3) var(--space-4);
}

dl div {
  flex: 1;
  white-space: nowrap;
}

.value {
  font-size: 18px;
  font-variant-numeric: tabular-nums;
  font-weight: 600;
}

.bar {
  position: absolute;
  bottom: 0;
  height: 3px;
  background: var(--accent);
  transition: width 0.25s linear;
}
</style>
