<script setup lang="ts">
import { computed } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { remembered } from '#renderer/remembered.ts'
import PendingState from '#renderer/ui/PendingState.vue'
import { PART_NAMES } from '#shared/subjects/fit.ts'
import ConfusionTable from './ConfusionTable.vue'
import MeasureTable from './MeasureTable.vue'
import ScatterPanels from './ScatterPanels.vue'

/** How one individual fits the table. The slot says which, beside the choice of target. */
const props = defineProps<{ run: number; id: number }>()
const target = remembered(`fit target ${props.run}`, 0)
const against = remembered(`fit against ${props.run}`, -1)
const {
  data: fit,
  answered,
  error,
} = useQuery(
  'individual.fit',
  () => ({ run: props.run, id: props.id, target: target.value, input: Math.max(0, against.value) }),
  { smooth: true },
)
const targetName = computed(() => fit.value?.targets[answered.value?.target ?? 0] ?? '')
</script>

<template>
  <div class="stack fit">
    <div class="row toolbar">
      <div class="about"><slot /></div>
      <label v-if="fit && fit.targets.length > 1" class="row">
        <span class="muted">Target</span>
        <select v-model="target" class="input compact">
          <option v-for="(name, place) in fit.targets" :key="place" :value="place">{{ name }}</option>
        </select>
      </label>
    </div>
    <PendingState v-if="!fit" :error="error" />
    <div v-else-if="fit.detail.kind === 'scatter'" class="chart-grid" :class="{ three: fit.detail.curve }">
      <ScatterPanels
        v-model="against"
        :scatter="fit.detail"
        :target="targetName"
        :inputs="fit.inputs"
        :shown-input="against < 0 ? -1 : (answered?.input ?? 0)"
        :subject="`run-${run}-individual-${answered?.id}`"
      >
        <MeasureTable :fit="fit" />
      </ScatterPanels>
    </div>
    <div v-else class="chart-grid tables">
      <ConfusionTable
        v-for="(counts, part) in fit.detail.counts"
        :key="part"
        :title="`${PART_NAMES[part]}: ${targetName}`"
        :classes="fit.detail.classes"
        :counts="counts"
      />
      <MeasureTable :fit="fit" />
    </div>
  </div>
</template>

<style scoped>
.fit {
  flex: 1;
}

.tables {
  grid-auto-rows: max-content;
}

.about {
  flex: 1;
  min-width: 0;
}
</style>
