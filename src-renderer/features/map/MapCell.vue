<script setup lang="ts">
import { computed } from 'vue'
import { individualLink } from '#renderer/links.ts'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { edgeOf, type DesignMap } from '#shared/subjects/map.ts'
import { formatNumber } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import IndividualPicture from '../pictures/IndividualPicture.vue'

const props = defineProps<{ details: RunDetails; map: DesignMap; cell: readonly number[] }>()
const elite = computed(() =>
  props.map.elites.find(({ cell }) => cell.every((bin, axis) => bin === props.cell[axis])),
)

/** The edge cells are open-ended. */
function binInWords(index: number): string {
  const [axis, bin] = [props.map.axes[index], props.cell[index]]
  const [from, to] = [bin, bin + 1].map((edge) => formatNumber(edgeOf(axis, edge)))
  return bin === 0 ? `under ${to}` : bin === axis.bins - 1 ? `${from} or more` : `${from} to ${to}`
}
</script>

<template>
  <PanelBox title="Cell" flush>
    <template #tools>
      <RouterLink v-if="elite" class="small" :to="individualLink(details.run, elite.id)"
        >Individual {{ elite.id }}</RouterLink
      >
    </template>
    <div class="stack cell">
      <IndividualPicture v-if="elite" :id="elite.id" :run="details.run" />
      <div aria-live="polite" aria-atomic="true" :class="{ stack: !elite, vacant: !elite }">
        <p v-if="!elite" class="muted">No design of this kind has been found.</p>
        <dl class="facts small">
          <template v-for="({ name }, index) in map.axes" :key="name">
            <dt>{{ name }}</dt>
            <dd v-if="elite">
              {{ formatNumber(elite.values[index]) }} <span class="muted">({{ binInWords(index) }})</span>
            </dd>
            <dd v-else>{{ binInWords(index) }}</dd>
          </template>
          <template v-for="(value, index) in elite?.fitness" :key="index">
            <dt>{{ details.objectives[index].name }}</dt>
            <dd>
              <strong>{{ formatNumber(value) }}</strong>
            </dd>
          </template>
        </dl>
      </div>
    </div>
  </PanelBox>
</template>

<style scoped>
.cell {
  flex: 1;
  gap: var(--space-2);
  padding: var(--space-3) var(--space-4);
}

.cell :deep(pre) {
  padding: 0;
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}

.facts {
  row-gap: 0;
}

.vacant {
  flex: 1;
}

.vacant p {
  margin: auto;
}
</style>
