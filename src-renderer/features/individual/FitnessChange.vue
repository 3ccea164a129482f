<script setup lang="ts">
import { formatNumber } from '#shared/numbers.ts'
import type { Objective } from '#shared/project/schema.ts'
import type { Fitness } from '#shared/subjects/runs.ts'

const props = defineProps<{ objectives: readonly Objective[]; before?: Fitness; after: Fitness }>()

function gainOf(index: number): number {
  const [before, after] = [props.before?.[index] ?? NaN, props.after[index] ?? NaN]
  return (props.objectives[index].goal === 'minimize' ? before - after : after - before) || 0
}
</script>

<template>
  <dl class="facts">
    <template v-for="({ name }, index) in objectives" :key="name">
      <dt>{{ name }}</dt>
      <dd>
        <template v-if="before">{{ formatNumber(before[index]) }} → </template
        ><strong>{{ formatNumber(after[index]) }}</strong>
        <span v-if="gainOf(index)" class="small" :class="gainOf(index) > 0 ? 'better' : 'worse'">
          ({{ formatNumber(Math.abs(gainOf(index))) }} {{ gainOf(index) > 0 ? 'better' : 'worse' }})</span
        >
      </dd>
    </template>
  </dl>
</template>

<style scoped>
.small {
  display: inline-block;
  margin-left: var(--space-1);
}

.better {
  color: var(--accent);
}

.worse {
  color: var(--danger);
}
</style>
