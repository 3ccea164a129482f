<script setup lang="ts">
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { ComparedGroup, Comparison } from '#shared/subjects/comparison.ts'
import { formatP } from '#shared/subjects/comparisonWords.ts'
import { formatNumber } from '#shared/numbers.ts'
import { fiveNumbers } from '../charts/boxes.ts'
import GroupName from './GroupName.vue'

defineProps<{ comparison: Comparison }>()

const span = (ends: readonly (number | null)[] | null, format = formatNumber): string =>
  ends ? ends.map((end) => format(end)).join(' to ') : '–'
const share = (value: number | null | undefined): string => value?.toFixed(2) ?? '–'

function medianVolume({ runs }: ComparedGroup): string {
  const volumes = runs.flatMap(({ hypervolume }) => hypervolume ?? [])
  return volumes.length > 0 ? formatNumber(fiveNumbers(volumes).median) : '–'
}
</script>

<template>
  <PanelBox title="Settings that differ" :class="{ wide: comparison.isPareto }">
    <p v-if="comparison.differences.length === 0" class="muted">
      None: the runs differ only in their seeds, if at all.
    </p>
    <table v-else class="data-table">
      <thead>
        <tr>
          <th>Setting</th>
          <th v-for="({ name }, place) in comparison.groups" :key="name">
            <GroupName v-bind="{ name, place }" />
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ setting, values } in comparison.differences" :key="setting">
          <td>
            <code>{{ setting }}</code>
          </td>
          <td v-for="(some, place) in values" :key="place" class="value">{{ some.join('; ') }}</td>
        </tr>
      </tbody>
    </table>
  </PanelBox>
  <PanelBox title="Groups" class="wide">
    <table class="data-table">
      <thead>
        <tr>
          <th>Group</th>
          <th class="number">Runs</th>
          <th class="number">Median {{ comparison.measure.name }}</th>
          <th class="number">95% interval of the median</th>
          <th class="number">Middle half</th>
          <th v-if="comparison.isPareto && comparison.on !== 'hypervolume'" class="number">
            Median hypervolume
          </th>
          <th class="number">At the target</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(group, place) in comparison.groups" :key="group.name">
          <td><GroupName :name="group.name" :place="place" /></td>
          <td class="number">{{ group.runs.length }}</td>
          <td class="number">{{ formatNumber(group.median) }}</td>
          <td class="number">{{ span(group.interval) }}</td>
          <td class="number">{{ span(group.box && [group.box.lowerQuartile, group.box.upperQuartile]) }}</td>
          <td v-if="comparison.isPareto && comparison.on !== 'hypervolume'" class="number">
            {{ medianVolume(group) }}
          </td>
          <td class="number">{{ group.runs.filter(({ reachedAt }) => reachedAt !== null).length }}</td>
        </tr>
      </tbody>
    </table>
  </PanelBox>
  <PanelBox v-if="comparison.pairs.length > 0" title="Tests" class="wide">
    <template v-if="comparison.kruskalWallis" #tools>
      <span class="muted"
        >All groups, by Kruskal-Wallis: H = {{ comparison.kruskalWallis.h.toFixed(2) }}, p =
        {{ formatP(comparison.kruskalWallis.p) }}</span
      >
    </template>
    <table class="data-table">
      <thead>
        <tr>
          <th>A</th>
          <th>B</th>
          <th class="number">Mann-Whitney U</th>
          <th class="number">p</th>
          <th class="number">p after Holm</th>
          <th class="number" title="The chance that a run of A has the larger result">A12</th>
          <th class="number">95% interval of A12</th>
          <th>Better</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(pair, place) in comparison.pairs" :key="place">
          <td>{{ pair.a }}</td>
          <td>{{ pair.b }}</td>
          <td class="number">{{ pair.u }}</td>
          <td class="number">
            {{ formatP(pair.p) }} <span v-if="pair.isExact" class="muted small">exact</span>
          </td>
          <td class="number">{{ formatP(pair.pAdjusted) }}</td>
          <td class="number">{{ share(pair.a12) }}</td>
          <td class="number">{{ span(pair.a12Interval, share) }}</td>
          <td :class="{ muted: !pair.better }">
            {{ pair.better ?? (pair.isTooFew ? 'too few runs' : 'not clear') }}
          </td>
        </tr>
      </tbody>
    </table>
  </PanelBox>
</template>

<style scoped>
.panel {
  max-height: 460px;
}

.panel :deep(.body) {
  padding-top: 0;
}

.panel p {
  padding-top: var(--space-3);
}

.data-table :is(th, td) {
  padding-inline: var(--space-2);
}

tbody tr:last-child td {
  border-bottom: 0;
}

.value {
  overflow-wrap: anywhere;
}
</style>
