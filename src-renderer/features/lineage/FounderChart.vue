<script setup lang="ts">
import type { ChartConfiguration } from 'chart.js'
import { watch } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import type { Table } from '#renderer/ui/chartExport.ts'
import { axis, legend } from '#renderer/ui/charts.ts'
import { seriesToken, token } from '#renderer/ui/theme.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import ChartBox from '../charts/ChartBox.vue'

const props = defineProps<{ details: RunDetails }>()
const { data, error, refresh } = useQuery('lineage.founders', () => ({ run: props.details.run }))
watch([() => props.details.individuals, () => props.details.revision], refresh)

const namesOf = (founders: number[]): string[] => [...founders.map((id) => `#${id}`), 'others']
const percentages = (shares: number[]): number[] =>
  [
    ...shares,
    Math.max(
      0,
      shares.reduce((rest, share) => rest - share, 1),
    ),
  ].map((share) => 100 * share)

function table(): Table {
  const { founders = [], points = [] } = data.value ?? {}
  return [
    ['Generation', ...namesOf(founders).map((name) => `${name}: % of population`)],
    ...points.map(({ generation, shares }) => [generation, ...percentages(shares)]),
  ]
}

function configure(): ChartConfiguration<'line'> {
  const { founders = [], points = [] } = data.value ?? {}
  const first = props.details.prunedBefore
  const datasets = namesOf(founders).map((label, index) => ({
    label,
    backgroundColor: token(index < founders.length ? seriesToken(index) : 'border'),
    fill: index === 0 ? 'origin' : '-1',
    borderWidth: 0,
    pointRadius: 0,
    // A single point would have no area.
    data: (points.length === 1 ? [points[0], { ...points[0], generation: first + 1 }] : points).map(
      ({ generation, shares }) => ({
        x: generation,
        y: percentages(shares)[index],
      }),
    ),
  }))
  return {
    type: 'line',
    data: { datasets },
    options: {
      parsing: { xAxisKey: 'x', yAxisKey: 'y' },
      interaction: { mode: 'index', intersect: false },
      scales: {
        x: {
          ...axis('Generation', 'count'),
          min: first,
          max: Math.max(first + 1, points.at(-1)?.generation ?? 0),
        },
        y: { ...axis('% of population'), stacked: true, min: 0, max: 100 },
      },
      plugins: { legend: legend(datasets) },
    },
  }
}
</script>

<template>
  <ChartBox
    title="Founders"
    :subject="`run-${details.run}`"
    description="Each founder's share of the population, by generation"
    v-bind="{ configure, table, error }"
    :is-loading="!data"
  >
    <template v-if="details.prunedBefore > 0" #tools>
      <span class="muted small">Pruned before generation {{ details.prunedBefore }}</span>
    </template>
    <template v-else-if="data && (data.points.at(-1)?.generation ?? Infinity) < details.generations" #tools>
      <span class="muted small">No change after this</span>
    </template>
  </ChartBox>
</template>
