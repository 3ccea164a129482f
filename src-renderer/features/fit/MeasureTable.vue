<script setup lang="ts">
import PanelBox from '#renderer/ui/PanelBox.vue'
import { PART_NAMES, type Fit } from '#shared/subjects/fit.ts'
import { formatNumber } from '#shared/numbers.ts'

defineProps<{ fit: Fit }>()
</script>

<template>
  <PanelBox title="Measures">
    <template v-if="fit.targets.length > 1" #tools
      ><span class="muted small">over all targets</span></template
    >
    <table class="data-table">
      <thead>
        <tr>
          <th scope="col">Measure</th>
          <th
            v-for="name in PART_NAMES.slice(0, fit.measures[0].values.length)"
            :key="name"
            scope="col"
            class="number"
          >
            {{ name }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, values } in fit.measures" :key="name">
          <td>{{ name }}</td>
          <td v-for="(value, part) in values" :key="part" class="number" :title="String(value)">
            {{ formatNumber(value) }}
          </td>
        </tr>
      </tbody>
    </table>
  </PanelBox>
</template>

<style scoped>
.data-table :is(th, td) {
  padding: 6px var(--space-2);
}
</style>
