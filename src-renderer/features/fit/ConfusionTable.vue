<script setup lang="ts">
import { computed } from 'vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { counted, formatCount } from '#shared/numbers.ts'

const props = defineProps<{ title: string; classes: readonly string[]; counts: readonly number[][] }>()
const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0)
const columns = computed(() =>
  props.counts.some((row) => row[props.classes.length] > 0) ? [...props.classes, 'no number'] : props.classes,
)
const right = computed(() => sum(props.counts.map((row, place) => row[place])))
</script>

<template>
  <PanelBox :title="title">
    <template #tools
      ><span class="muted small"
        >{{ formatCount(right) }} of {{ counted(sum(counts.flat()), 'row') }} right</span
      ></template
    >
    <table class="data-table">
      <thead>
        <tr>
          <th scope="col">Actual ↓ Predicted →</th>
          <th v-for="(name, place) in columns" :key="place" scope="col" class="number">{{ name }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, actual) in counts" :key="actual">
          <th scope="row">{{ classes[actual] }}</th>
          <td
            v-for="(count, predicted) in row.slice(0, columns.length)"
            :key="predicted"
            class="number"
            :class="count === 0 ? 'muted' : predicted === actual ? 'right' : 'wrong'"
          >
            {{ formatCount(count) }}
          </td>
        </tr>
      </tbody>
    </table>
  </PanelBox>
</template>

<style scoped>
.data-table tbody th {
  position: static;
}

.right {
  background: var(--accent-soft);
  font-weight: 600;
}

.wrong {
  background: var(--danger-soft);
}
</style>
