<script setup lang="ts">
import { ChartLine } from '@lucide/vue'
import { ElCheckbox, ElOption, ElSegmented, ElSelect } from 'element-plus'
import { computed, ref, watch } from 'vue'
import { useRouter } from 'vue-router'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { individualLink } from '#renderer/links.ts'
import EmptyState from '#renderer/ui/EmptyState.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { RunDetails } from '#shared/runs.ts'
import FitnessChart from './FitnessChart.vue'
import FrontChart from './FrontChart.vue'

const FRONT = -1

const props = defineProps<{ details: RunDetails }>()
const router = useRouter()
/** An objective's index, or the front. */
const shown = ref(props.details.isPareto ? FRONT : 0)
const axes = ref([0, 1])
const isLog = ref(false)

const { data: points, refresh: refreshPoints } = useQuery('run.history', () => ({ run: props.details.run }))
const { data: front, refresh: refreshFront } = useQuery('run.front', () =>
  shown.value === FRONT ? { run: props.details.run } : undefined,
)
watch(
  () => props.details.individuals,
  () => Promise.all([refreshPoints(), refreshFront()]),
)

const objectives = computed(() => props.details.objectives.map(({ name }, value) => ({ label: name, value })))
const views = computed(() => [
  ...(props.details.isPareto ? [{ label: 'Front', value: FRONT }] : []),
  ...objectives.value,
])
const hasScores = computed(() => points.value?.some(({ spreads }) => spreads[0]))
const open = (id: number): unknown => router.push(individualLink(props.details.run, id))
</script>

<template>
  <PanelBox title="Fitness" flush>
    <template #tools>
      <ElCheckbox v-if="shown !== FRONT" v-model="isLog" size="small">Log scale</ElCheckbox>
      <template v-else-if="objectives.length > 2">
        <ElSelect
          v-for="(name, index) in ['Across', 'Up']"
          :key="name"
          v-model="axes[index]"
          size="small"
          :aria-label="name"
        >
          <ElOption
            v-for="{ label, value } in objectives"
            :key="value"
            :label="`${name}: ${label}`"
            :value="value"
          />
        </ElSelect>
      </template>
      <ElSelect v-if="views.length > 5" v-model="shown" size="small" :options="views" aria-label="Chart" />
      <ElSegmented
        v-else-if="views.length > 1"
        v-model="shown"
        size="small"
        :options="views"
        aria-label="Chart"
      />
    </template>
    <EmptyState v-if="!points || !hasScores" :icon="ChartLine" title="No fitness to chart yet">
      <p>The chart starts with the first individual that is scored and meets the rules.</p>
    </EmptyState>
    <FitnessChart
      v-else-if="shown !== FRONT"
      :points="points"
      :objective="details.objectives[shown]"
      :index="shown"
      :is-pareto="details.isPareto"
      :is-log="isLog"
      @pick="open"
    />
    <FrontChart
      v-else-if="front"
      :points="front"
      :objectives="details.objectives"
      :across="axes[0]"
      :up="axes[1]"
      @pick="open"
    />
  </PanelBox>
</template>

<style scoped>
.el-select {
  width: 130px;
}
</style>
