<script setup lang="ts">
import { formatNumber } from '#shared/numbers.ts'
import type { Objective } from '#shared/project/schema.ts'
import { rampAt, type Scale } from './scale.ts'

defineProps<{ scale: Scale; objective: Objective }>()
const ramp = `linear-gradient(to right, ${[0, 0.25, 0.5, 0.75, 1].map(rampAt)})`
const short = (value?: number): string => formatNumber(value && Number(value.toPrecision(3)))
</script>

<template>
  <div class="row small muted legend" role="group" aria-label="Legend">
    <strong class="clipped">{{ objective.name }}</strong>
    <span>{{ short(scale.worst) }}{{ scale.isClipped ? ' or worse' : '' }}</span>
    <span class="ramp" :style="{ background: ramp }" />
    <span>{{ short(scale.best) }}, the best</span>
    <span class="empty" /><span>Empty</span>
  </div>
</template>

<style scoped>
.legend {
  min-width: 0;
  white-space: nowrap;
}

strong {
  color: var(--text);
  font-weight: 550;
}

.ramp,
.empty {
  flex: none;
  width: 110px;
  height: 10px;
  border-radius: 2px;
}

.empty {
  width: 10px;
  margin-left: var(--space-2);
  border: 1px solid var(--border-strong);
  background: var(--sunken);
}
</style>
